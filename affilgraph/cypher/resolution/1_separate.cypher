// Separation: gives each representation the minimal elements above it, and the place of the most
// specific one at or above it that has a place. Those that differ in either are independent, and
// likeness of names cannot join them. What lies beneath a change is separated again.
UNWIND $rows AS id
MATCH (resolved:Representation {id: id})
CALL (resolved) {
  MATCH (resolved)<-[:SUBSET_OF*0..]-(general)
  WITH DISTINCT general
  OPTIONAL MATCH (general)-[:LOCATED_IN]->(place:Place)
  WITH general, place ORDER BY size(general.terms) DESC, general.id
  RETURN collect(CASE WHEN general.minimal THEN general.id END) AS minimal_ids,
         head(collect(place.id)) AS place_id
}
WITH resolved, minimal_ids, place_id,
     resolved.minimal_ids <> minimal_ids
       OR (resolved.minimal_ids IS NOT NULL
           AND coalesce(resolved.place_id, '') <> coalesce(place_id, '')) AS has_moved
SET resolved.minimal_ids = minimal_ids, resolved.place_id = place_id
WITH resolved WHERE has_moved
FOREACH (inferred IN [(resolved)-[same:SAME_AS {reason: 'parents joined'}]->() | same] |
  DELETE inferred)
WITH resolved
MATCH (resolved)-[:SUBSET_OF]->(specific)
WHERE NOT specific:PendingResolved
SET specific:PendingResolved
RETURN count(*) AS marked
