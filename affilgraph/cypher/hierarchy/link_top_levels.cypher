// Separation by minimal elements, and superset linking: a discovered unit with nothing above it
// is a top-level institution, and every unit belongs to the top levels at or above it. Failing
// any, it belongs to the umbrella that its strings name.
MATCH (unit:StaleUnit)
WITH unit LIMIT $limit
REMOVE unit:StaleUnit
WITH unit, COLLECT {
  MATCH (unit)-[:PART_OF*0..]->(above)
  WITH DISTINCT above
  WHERE CASE
    WHEN above:Organization THEN above.top_level
    ELSE NOT EXISTS { (above)-[:PART_OF]->() }
  END
  RETURN above.id ORDER BY above.id
} AS tops
WITH unit, unit.top_level_ids AS former, CASE
  WHEN tops <> [] THEN tops
  WHEN unit:Organization THEN [unit.id]
  ELSE COLLECT {
    MATCH (unit)-[:PART_OF*0..]->(below WHERE NOT below:Organization)
    MATCH (below)-[:PART_OF]->(umbrella:Organization)
    RETURN DISTINCT umbrella.id AS id ORDER BY id
  }
END AS ids
SET unit.top_level_ids = ids,
    unit.top_level = CASE WHEN unit:Organization THEN unit.top_level ELSE ids = [unit.id] END
FOREACH (child IN CASE WHEN former <> ids THEN [(child)-[:PART_OF]->(unit) | child] ELSE [] END |
  SET child:StaleUnit:PendingUnit)
RETURN count(*) AS done
