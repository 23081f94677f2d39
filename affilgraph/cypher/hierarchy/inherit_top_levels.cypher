// Gives these units, the organisations in them and perhaps all else $beneath them, the institutions
// at or above them. An institution is an
// organisation with only umbrellas above it, or a discovered unit that is its own top level. A unit
// with neither above it belongs to the umbrella that its strings name.
UNWIND $rows AS id
MATCH (:Unit {id: id}) (()<-[:PART_OF]-(child WHERE $beneath OR child:Organization))* (unit)
WITH DISTINCT unit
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
WITH unit, tops, CASE
  WHEN tops <> [] THEN tops
  WHEN unit:Organization THEN [unit.id]
  ELSE COLLECT {
    MATCH (unit)-[:PART_OF*0..]->(below WHERE NOT below:Organization)
    MATCH (below)-[:PART_OF]->(umbrella:Organization)
    RETURN DISTINCT umbrella.id AS id ORDER BY id
  }
END AS ids
WITH unit, tops, CASE ids WHEN [] THEN [unit.id] ELSE ids END AS ids
SET unit.top_level_ids = ids, unit.top_level = unit.id IN tops
