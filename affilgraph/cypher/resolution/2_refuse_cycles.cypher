// Superset linking: where chosen parents lead round in a circle, the least probable is refused.
UNWIND $rows AS id
MATCH (parent)-[chosen:MAY_HOLD {outcome: 'chosen'}]->(resolved:Representation {id: id})
WHERE EXISTS {
  MATCH (parent)
        ((lower)<-[step:SUBSET_OF|MAY_HOLD]-()
         WHERE step:SUBSET_OF OR (step.outcome = 'chosen'
           AND [step.probability, lower.id] > [chosen.probability, id]))+
        (above)
  WHERE above = resolved
}
WITH collect(chosen) AS refused
FOREACH (chosen IN refused | SET chosen.outcome = 'cycle')
