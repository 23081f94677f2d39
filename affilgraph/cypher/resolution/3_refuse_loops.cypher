// Conflation: where SAME_AS edges lead round in a loop, the first representation on it follows none.
MATCH (first:PendingResolved)-[same:SAME_AS {outcome: 'contracted'}]->(next)
MATCH loop = (next)-[:SAME_AS*0.. {outcome: 'contracted'}]->(first)
WHERE all(other IN nodes(loop) WHERE first.id <= other.id)
WITH collect(same) AS refused
FOREACH (same IN refused | SET same.outcome = 'cycle')
