// Conflation: each representation follows its strongest SAME_AS edge that nothing forbids, and
// every edge gets an outcome that says so. A curator's are all followed. Only certain evidence
// reaches into another institution or place, or joins a unit with one far above or beneath it.
UNWIND $rows AS id
MATCH (resolved:Representation {id: id})-[same:SAME_AS]->(other)
WITH resolved, same, other, CASE
  WHEN same.reason = 'curator' THEN null
  WHEN same.score < $least_score THEN 'too weak'
  WHEN EXISTS { (resolved)-[:DISTINCT_FROM]-(other) } THEN 'distinct'
  WHEN same.score >= 1 OR (resolved.minimal AND other.minimal) THEN null
  WHEN none(key IN resolved.top_level_keys WHERE key IN other.top_level_keys)
    THEN 'other institution'
  WHEN resolved.located AND other.located AND EXISTS {
    MATCH (here:Place {id: resolved.place_id}), (there:Place {id: other.place_id})
    WHERE point.distance(point(here {.latitude, .longitude}), point(there {.latitude, .longitude}))
          > $near_metres
  } THEN 'other place'
  WHEN EXISTS { (resolved)<-[:SUBSET_OF*2..]-(above) WHERE above.id = other.id }
    OR EXISTS { (other)<-[:SUBSET_OF*2..]-(above) WHERE above.id = resolved.id } THEN 'cycle'
END AS refusal
ORDER BY refusal IS NOT NULL, same.score DESC, other.publications DESC, other.id
WITH resolved, collect([same, refusal]) AS edges
UNWIND range(0, size(edges) - 1) AS rank
WITH edges[rank][0] AS same, edges[rank][1] AS refusal, rank
SET same.outcome = coalesce(
  refusal, CASE WHEN rank = 0 OR same.reason = 'curator' THEN 'contracted' ELSE 'weaker' END)
