// Superset linking: a representation belongs to each top level whose terms it has. The candidates
// are the minimal elements that separation found. One that is linked to itself is an institution.
UNWIND $rows AS id
MATCH (resolved:Representation {id: id})
SET resolved.top_level_keys = COLLECT {
  UNWIND resolved.minimal_ids AS minimal_id
  MATCH (top:Representation {id: minimal_id})
  WHERE all(term IN top.terms WHERE term IN resolved.terms)
  RETURN top.key ORDER BY top.key
}
WITH resolved
RETURN collect(CASE WHEN (resolved)<-[:MAY_HOLD]-() THEN resolved.id END) AS with_parents,
       collect(CASE WHEN (resolved)-[:SAME_AS|DISTINCT_FROM]->() THEN resolved.id END) AS with_sameness
