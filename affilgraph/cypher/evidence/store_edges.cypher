// Stores the place, subset edges and candidates of resolved representations. Each edge is
// [the id of its other end, its properties].
UNWIND $rows AS row
MATCH (resolved:Representation {id: row.id})
CALL (row, resolved) {
  MATCH (place:Place {id: row.place})
  CREATE (resolved)-[:LOCATED_IN]->(place)
}
CALL (row, resolved) {
  UNWIND row.subsets AS each
  MATCH (general:Representation {id: each[0]})
  CREATE (general)-[edge:SUBSET_OF]->(resolved)
  SET edge = each[1]
}
CALL (row, resolved) {
  UNWIND row.parents AS each
  MATCH (parent:Representation {id: each[0]})
  CREATE (parent)-[edge:MAY_HOLD]->(resolved)
  SET edge = each[1]
}
CALL (row, resolved) {
  UNWIND row.same_as AS each
  MATCH (other:Representation {id: each[0]})
  CREATE (resolved)-[edge:SAME_AS]->(other)
  SET edge = each[1]
}
UNWIND row.distinct_from AS each
MATCH (other:Representation {id: each[0]})
CREATE (resolved)-[edge:DISTINCT_FROM]->(other)
SET edge = each[1]
