// Separation: gives each representation the minimal elements above it, and the place of the most
// specific one at or above it that has a place. Those that differ in either are independent, and
// likeness of names cannot join them. Joins that Cypher inferred earlier are inferred again.
UNWIND $rows AS id
MATCH (resolved:Representation {id: id})
CALL (resolved) {
  MATCH (resolved)<-[:SUBSET_OF*0..]-(general)
  WITH DISTINCT general
  OPTIONAL MATCH (general)-[:LOCATED_IN]->(place)
  WITH general, place ORDER BY size(general.terms) DESC, general.id
  RETURN collect(CASE WHEN general.minimal THEN general.id END) AS minimal_ids,
         head(collect(place.id)) AS place_id
}
SET resolved.minimal_ids = minimal_ids, resolved.place_id = place_id
WITH resolved
MATCH (resolved)-[namesake:SAME_AS {inferred: true}]->()
DELETE namesake
