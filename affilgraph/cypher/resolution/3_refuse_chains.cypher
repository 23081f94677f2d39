// Conflation: near-synonyms must not chain. The scores on the way to a unit's main representation
// are multiplied, and the edge at which the product falls below $least_score is refused.
UNWIND $rows AS id
MATCH (:Representation {id: id})-[same:SAME_AS {outcome: 'contracted'}]->(next)
MATCH (next)-[onward:SAME_AS*1.. {outcome: 'contracted'}]->()
WITH same, min(reduce(product = 1.0, edge IN onward | product * edge.score)) AS further_on
WHERE further_on >= $least_score > further_on * same.score
WITH collect(same) AS refused
FOREACH (same IN refused | SET same.outcome = 'too weak')
RETURN size(refused) AS refused
