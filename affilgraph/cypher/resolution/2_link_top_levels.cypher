// Superset linking: a representation belongs to each top level whose terms it has. The candidates
// are the minimal elements that separation found, and the organisation that its strings were linked
// to. One that is linked to itself is an institution.
UNWIND $rows AS id
MATCH (resolved:Representation {id: id})
SET resolved.top_level_keys = COLLECT {
  UNWIND CASE resolved.minimal_ids
    WHEN [] THEN [resolved.block + '/' + resolved.block]
    ELSE resolved.minimal_ids
  END AS candidate
  MATCH (top:Representation {id: candidate})
  WHERE top.minimal AND all(term IN top.terms WHERE term IN resolved.terms)
  RETURN top.key ORDER BY top.key
}
