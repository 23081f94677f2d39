// Conflation: each representation follows its strongest SAME_AS edge that nothing forbids, and
// every edge gets an outcome that says so. Only certain evidence reaches into another institution or
// place, or joins a unit with one that lies further above or beneath it than a step.
UNWIND $rows AS id
MATCH (resolved:Representation {id: id})-[same:SAME_AS]->(other)
WITH resolved, same, other, CASE
  WHEN EXISTS { (resolved)-[:DISTINCT_FROM]-(other) } THEN 'distinct'
  WHEN same.score >= 1 OR (resolved.minimal AND other.minimal) THEN null
  WHEN none(key IN resolved.top_level_keys WHERE key IN other.top_level_keys)
    THEN 'other institution'
  WHEN coalesce(resolved.place_id, '') <> coalesce(other.place_id, '') THEN 'other place'
  WHEN EXISTS { (resolved)<-[:SUBSET_OF*2..]-(above) WHERE above.id = other.id }
    OR EXISTS { (other)<-[:SUBSET_OF*2..]-(above) WHERE above.id = resolved.id } THEN 'cycle'
END AS refusal
ORDER BY refusal IS NOT NULL, same.score DESC, other.id, same.reason
WITH resolved, collect([same, refusal]) AS edges
UNWIND range(0, size(edges) - 1) AS rank
WITH edges[rank][0] AS same, edges[rank][1] AS refusal, rank
SET same.outcome = coalesce(refusal, CASE rank WHEN 0 THEN 'contracted' ELSE 'weaker' END)
