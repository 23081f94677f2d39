// Conflation: where two distinct representations would meet through others, the weakest edge on
// their way is refused.
// Scans :DISTINCT_FROM, if those are fewer than the pending representations.
MATCH (first:PendingResolved)-[:DISTINCT_FROM]->(second)
MATCH (first)-[left:SAME_AS*0.. {outcome: 'contracted'}]->()
      <-[right:SAME_AS*0.. {outcome: 'contracted'}]-(second)
UNWIND left + right AS same
WITH first, second, same ORDER BY same.score, startNode(same).id
WITH first, second, head(collect(same)) AS weakest
WITH collect(DISTINCT weakest) AS refused
FOREACH (same IN refused | SET same.outcome = 'distinct')
RETURN size(refused) AS done
