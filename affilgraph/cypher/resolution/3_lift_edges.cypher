// Gives each unit the parents of its main representation, or those that a curator last gave it. A
// rare spelling thus takes its parent from the unit that it joins, and a unit that has joined its
// own parent takes that one's place. With $all_members, every member brings its parents. An edge of
// the registry only gains or loses its support. Returns the units whose parents have changed, and
// those parents.
UNWIND $rows AS id
MATCH (unit:Unit {id: id})
WITH unit, [(unit)<-[:MEMBER_OF]-(member:Resolved) | member] AS members,
     [(unit)-[edge:PART_OF]->(parent) | [parent.id, edge.source]] AS former
WITH unit, members, former,
     reduce(last = -1, each IN members | CASE WHEN each.moves AND each.rank > last
                                         THEN each.rank ELSE last END) AS last_move
CALL (unit, members, last_move) {
  UNWIND [each IN members WHERE CASE last_move
    WHEN -1 THEN $all_members OR each.key = unit.id ELSE each.rank = last_move END] AS leader
  MATCH (leader)
        (()<-[step:SUBSET_OF|MAY_HOLD]-(joined)
         WHERE joined.unit_id = unit.id AND coalesce(step.outcome, 'chosen') = 'chosen')*
        (member)<-[cover:SUBSET_OF|MAY_HOLD]-(general)
  WHERE general.unit_id <> unit.id AND CASE
    WHEN cover:MAY_HOLD THEN cover.outcome = 'chosen'
    ELSE cover.source = 'ror' OR NOT (member)<-[:MAY_HOLD {outcome: 'chosen'}]-()
  END
  WITH general.unit_id AS parent_id, cover
  ORDER BY cover.source = 'chart' DESC, cover.source = 'likely', cover.support DESC, cover.source
  WITH parent_id, head(collect(cover)) AS best, max(cover.support) AS support,
       min(cover.first_year) AS first_year, max(cover.last_year) AS last_year
  MATCH (parent:Unit {id: parent_id})
  MERGE (unit)-[edge:PART_OF]->(parent)
  SET edge.source = CASE
        WHEN edge.source = 'ror' THEN 'ror'
        WHEN best.source = 'ror' THEN 'completed'
        ELSE best.source
      END,
      edge.support = support, edge.first_year = first_year, edge.last_year = last_year,
      edge.probability = best.probability, edge.reasons = best.reasons
  RETURN collect(parent) AS parents
}
CALL (unit, parents) {
  MATCH (unit)-[edge:PART_OF]->(parent)
  WHERE NOT parent IN parents
  REMOVE edge.support, edge.first_year, edge.last_year
  WITH edge WHERE edge.source <> 'ror'
  DELETE edge
}
REMOVE unit.contested
WITH unit, former, [(unit)-[edge:PART_OF]->(parent) | [parent.id, edge.source]] AS now
WHERE size(now) <> size(former) OR any(edge IN now WHERE NOT edge IN former)
   OR unit.top_level_ids IS NULL
RETURN collect(unit.id) AS moved, collect([edge IN former | edge[0]]) AS former_parents
