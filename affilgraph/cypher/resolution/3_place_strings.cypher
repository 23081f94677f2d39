// Conflation of written forms: each joins the units of what it resolves to. One that could mean
// several namesakes joins the lowest unit that surely holds them all, which is their own as soon as
// they are one. A doubtful name counts for its institution. Returns the strings that have moved, and
// the units that they have left.
UNWIND $rows AS id
MATCH (written:Representation {id: id})
CALL (written) {
  MATCH (written)-[:MAY_MEAN]->()-[:MEMBER_OF]->(namesake)
  WITH collect(DISTINCT namesake) AS namesakes
  UNWIND namesakes AS namesake
  MATCH (namesake)-[:PART_OF*0..]->(above)
  WHERE above = namesake OR above.top_level OR EXISTS {
    (namesake) (()-[edge:PART_OF WHERE edge.source <> 'likely']->())+ (above)
  }
  WITH above, size(namesakes) AS namesakes, count(DISTINCT namesake) AS held
  WHERE held = namesakes
  WITH collect(above) AS common, min(namesakes) AS namesakes
  RETURN [unit IN common WHERE none(lower IN common WHERE (lower)-[:PART_OF]->(unit)) |
          [unit.id, CASE namesakes WHEN 1 THEN 'completed' ELSE 'ambiguous' END]] AS shared
}
WITH written, shared + [
  (written)-[step:RESOLVES_TO]->(resolved) WHERE step.reason <> 'ambiguous' OR shared = [] | CASE
    WHEN resolved.unit_id IS NULL
      THEN [head([(top)-[:SUBSET_OF]->(resolved) | top.unit_id]), 'doubtful']
    ELSE [resolved.unit_id, CASE step.reason WHEN 'ambiguous' THEN 'ambiguous' ELSE '' END]
  END
] AS places, [(written)-[member:MEMBER_OF]->(unit) | [unit.id, coalesce(member.reason, '')]] AS former
SET written.unplaced = nullIf(
  any(place IN places WHERE place[1] IN ['ambiguous', 'doubtful']), false)
WITH written, places, former
WHERE any(each IN places WHERE NOT each IN former) OR any(each IN former WHERE NOT each IN places)
FOREACH (membership IN [(written)-[membership:MEMBER_OF]->() | membership] | DELETE membership)
WITH written, places, former
CALL (written, places) {
  UNWIND places AS place
  WITH place[0] AS unit_id, max(place[1]) AS reason
  MATCH (unit:Unit {id: unit_id})
  CREATE (written)-[:MEMBER_OF {reason: nullIf(reason, '')}]->(unit)
}
WITH written, former WHERE former <> []
RETURN collect([(written)<-[:REPRESENTED_BY]-(affiliation) | affiliation.id]) AS moved,
       collect([each IN former | each[0]]) AS former_units
