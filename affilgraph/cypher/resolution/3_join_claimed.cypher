// Conflation: authors catch up with a decision, and write a unit by its new name or in its new
// place. A moved unit takes the namesakes beneath its new parents. A created or renamed one also
// takes those that lie further up, but not those that strings put in another unit.
UNWIND $rows AS decision_id
MATCH (decision:Representation {id: decision_id})
WITH decision, COLLECT {
  MATCH (decision)<-[:SUBSET_OF]-(parent) RETURN parent.unit_id AS id
  UNION
  MATCH (decision)-[:SAME_AS*0.. {outcome: 'contracted'}]-()<-[:SUBSET_OF*1..]-(above)
  WHERE decision.moves IS NULL
  RETURN above.unit_id AS id
} AS places
UNWIND decision.blocks AS block
UNWIND decision.claims AS wording
MATCH (namesake:Resolved {block: block, wording: wording})
WITH decision, namesake, [(parent)-[:SUBSET_OF]->(namesake) | parent.unit_id] AS parents, places
WHERE coalesce(namesake.unit_id, '') <> decision.unit_id AND namesake.registered IS NULL
  AND all(parent IN parents WHERE parent IN places) AND (parents <> [] OR places = [])
  AND NOT EXISTS { (namesake)-[:SAME_AS {inferred: true}]->() }
  AND CASE WHEN namesake.rank IS NULL
    THEN NOT EXISTS {
      (namesake)-[:SAME_AS*0.. {outcome: 'contracted'}]-(other) WHERE other.claims IS NOT NULL
    } AND NOT (decision.moves IS NOT NULL AND (namesake)<-[:MAY_HOLD {outcome: 'chosen'}]-())
    ELSE namesake.rank > decision.rank
  END
WITH namesake, decision ORDER BY decision.rank
WITH namesake, head(collect(decision)) AS decision
CREATE (namesake)-[:SAME_AS {reason: 'namesake of a curated unit', score: 1.0, inferred: true}]->(decision)
RETURN collect(namesake.id) AS joined
