// Superset linking: of a representation's candidate parents, the lowest that is sure enough is
// chosen, and of equals the likeliest. It must be likelier than the institution itself. The more of
// the parent's figure would rest on the estimate, the surer it must be.
UNWIND $rows AS id
MATCH (parent)-[candidate:MAY_HOLD]->(resolved:Representation {id: id})
WITH resolved, parent, candidate,
     candidate.probability >= $least + $more_for_all * candidate.share
       AND candidate.probability > coalesce(resolved.first_level, 0) AS is_sure_enough
WITH resolved, collect([parent, candidate, is_sure_enough]) AS candidates,
     collect(CASE WHEN is_sure_enough THEN parent END) AS eligible
UNWIND candidates AS each
WITH resolved, each[0] AS parent, each[1] AS candidate, each[2] AS is_sure_enough, eligible
WITH resolved, parent, candidate, is_sure_enough, any(lower IN eligible WHERE EXISTS {
  (parent)-[holds:SUBSET_OF|MAY_HOLD]->(lower) WHERE coalesce(holds.probability, 1) >= $least
}) AS lies_above_another
ORDER BY is_sure_enough DESC, lies_above_another, candidate.probability DESC, parent.id
WITH resolved, collect([candidate, is_sure_enough]) AS ranked
UNWIND range(0, size(ranked) - 1) AS rank
WITH rank, ranked[rank][0] AS candidate, ranked[rank][1] AS is_sure_enough
SET candidate.outcome = CASE
  WHEN NOT is_sure_enough THEN 'too weak' WHEN rank = 0 THEN 'chosen' ELSE 'weaker'
END
