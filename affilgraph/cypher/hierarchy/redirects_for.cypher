// A redirect for each of these units, with a few of its strings. Strings outlast every method
// and registry, so they can tell later which unit took over: see redirect.cypher.
UNWIND $ids AS id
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
RETURN collect(unit {.id, .name, witnesses, direct: own <> [], .top_level_ids, ancestor_ids})
  AS redirects
