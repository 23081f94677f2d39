// The organisations with publications that were merged into $id, directly or by steps.
// One that is still active, or was divided among several successors, is not merged into any.
MATCH (:Unit {id: $id})
      ((later)<-[:SUCCEEDED_BY]-(earlier)
        WHERE earlier.status <> 'active' AND COUNT { (earlier)-[:SUCCEEDED_BY]->() } = 1)+
      (predecessor)
WHERE predecessor.publications > 0 AND predecessor.id <> $id
RETURN DISTINCT predecessor.id AS id, predecessor.name AS name
ORDER BY id
