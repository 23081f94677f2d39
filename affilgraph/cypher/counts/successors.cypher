// The organisations that follow, directly or by steps, on one that has publications.
// Scans :SUCCEEDED_BY, of which the registry has a few thousand.
MATCH (predecessor)-[:SUCCEEDED_BY]->(next)
WHERE predecessor.publications > 0 AND predecessor.status <> 'active'
  AND 'Organization' IN labels(predecessor)
MATCH (next)-[:SUCCEEDED_BY*0..]->(successor)
RETURN collect(DISTINCT successor.id) AS ids
