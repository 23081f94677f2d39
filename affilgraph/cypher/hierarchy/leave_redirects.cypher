// Remembers a few strings of units that are about to go. Strings outlast every method and
// registry, so they can tell later which unit took over: see redirect.cypher.
UNWIND $rows AS id
MATCH (unit:Unit {id: id})
WITH unit, COLLECT {
  MATCH (unit)<-[:MEMBER_OF]-()<-[:REPRESENTED_BY]-(affiliation)
  RETURN affiliation.id
  ORDER BY COUNT { (affiliation)-[:REPRESENTED_BY]->() }, affiliation.publications DESC,
           affiliation.id
  LIMIT 5
} AS own
WITH unit, own, CASE WHEN own <> [] THEN own ELSE COLLECT {
  MATCH (unit)<-[:PART_OF*1..4]-()<-[:MEMBER_OF]-()<-[:REPRESENTED_BY]-(affiliation)
  RETURN affiliation.id LIMIT 5
} END AS witnesses
WHERE witnesses <> []
WITH unit, own, witnesses,
     COLLECT { MATCH (unit)-[:PART_OF*1..]->(above) RETURN DISTINCT above.id } AS ancestor_ids
MERGE (redirect:Redirect {id: unit.id})
ON CREATE SET
  redirect.name = unit.name,
  redirect.witnesses = witnesses,
  redirect.direct = own <> [],
  redirect.top_level_ids = unit.top_level_ids,
  redirect.ancestor_ids = ancestor_ids
