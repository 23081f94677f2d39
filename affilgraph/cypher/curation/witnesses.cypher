// A few strings by which a unit can be found again: those that the method put in it or, failing
// any, beneath it. Each stands for another wording, and those of one institution come first. Strings
// that write its parent and strings that leave it out take turns, as they may go different ways.
MATCH (:Unit {id: $id})
      (()<-[edge:PART_OF WHERE NOT edge.source IN ['curator', 'likely']]-()){0,4} (holder)
MATCH (holder)<-[:MEMBER_OF]-()<-[step:RESOLVES_TO]-(written)
WHERE NOT step.reason IN ['curator', 'ambiguous', 'doubtful']
CALL (written) {
  MATCH (written)<-[:REPRESENTED_BY]-(affiliation)
  RETURN affiliation, COUNT { (affiliation)-[:REPRESENTED_BY]->() } > 1 AS shared
  ORDER BY shared, affiliation.publications DESC, affiliation.id
  LIMIT 1
}
WITH affiliation, shared, min(size(edge)) AS depth, min(step.reason) AS reason
ORDER BY affiliation.publications DESC, affiliation.id
WITH depth, shared, reason, collect(affiliation.text)[..$limit] AS texts
UNWIND range(0, size(texts) - 1) AS turn
RETURN texts[turn] AS text
ORDER BY depth, shared, turn, reason
LIMIT $limit
