// Gives each unit the institutions at or above it. An institution is an organisation with only
// umbrellas above it, or a discovered unit that is its own top level. A unit with neither above it
// belongs to the umbrella that its strings name.
MATCH (unit:StaleUnit)
WITH unit LIMIT $limit
REMOVE unit:StaleUnit
WITH unit, COLLECT {
  MATCH (unit)-[:PART_OF*0..]->(above)
  WITH DISTINCT above
  WHERE CASE
    WHEN above:Organization THEN NOT above.umbrella AND above.merged_into IS NULL
      AND NOT EXISTS { (above)-[:PART_OF]->(parent) WHERE NOT parent.umbrella }
    ELSE NOT EXISTS { (above)-[:PART_OF]->() }
      AND EXISTS { (above)<-[:MEMBER_OF]-(member:Resolved) WHERE member.key IN member.top_level_keys }
  END
  RETURN above.id ORDER BY above.id
} AS tops
WITH unit, tops, unit.top_level_ids AS former, CASE
  WHEN tops <> [] THEN tops
  WHEN unit:Organization THEN [unit.id]
  ELSE COLLECT {
    MATCH (unit)-[:PART_OF*0..]->(below WHERE NOT below:Organization)
    MATCH (below)-[:PART_OF]->(umbrella:Organization)
    RETURN DISTINCT umbrella.id AS id ORDER BY id
  }
END AS ids
WITH unit, tops, former, CASE ids WHEN [] THEN [unit.id] ELSE ids END AS ids
SET unit.top_level_ids = ids, unit.top_level = unit.id IN tops
FOREACH (child IN CASE WHEN former <> ids THEN [(child)-[:PART_OF]->(unit) | child] ELSE [] END |
  SET child:StaleUnit:PendingUnit)
RETURN count(*) AS done
