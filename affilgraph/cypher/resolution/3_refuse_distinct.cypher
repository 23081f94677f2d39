// Conflation: where two distinct representations would meet through others, the weakest edge on
// their way is refused. A curator's never is.
UNWIND $rows AS id
MATCH (first:Representation {id: id})-[:DISTINCT_FROM]->(second)
MATCH way = shortestPath((first)-[:SAME_AS*]-(second))
WHERE all(same IN relationships(way) WHERE same.outcome = 'contracted')
UNWIND [same IN relationships(way) WHERE same.reason <> 'curator'] AS same
WITH first, second, same ORDER BY same.inferred IS NULL, same.score, startNode(same).id
WITH first, second, head(collect(same)) AS weakest
WITH collect(DISTINCT weakest) AS refused
FOREACH (same IN refused | SET same.outcome = 'distinct')
RETURN size(refused) AS refused
