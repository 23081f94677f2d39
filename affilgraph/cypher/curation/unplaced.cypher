// How many strings have no unit, or stop above one of several namesakes, and the $limit of them
// with the most publications. Those with more than $doubt are reviewed for their links first.
CALL () {
  MATCH (affiliation:Affiliation {unplaced: true})
  RETURN affiliation
  UNION
  MATCH (:Written {unplaced: true})<-[:REPRESENTED_BY]-(affiliation)
  RETURN affiliation
}
WITH affiliation WHERE affiliation.doubt <= $doubt
WITH affiliation ORDER BY affiliation.publications DESC, id(affiliation)
WITH collect(affiliation) AS found
RETURN size(found) AS total, [each IN found[..$limit] | each.id] AS ids
