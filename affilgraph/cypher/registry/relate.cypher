// Creates the edges that the registry states between organisations.
UNWIND $rows AS row
MATCH (organization:Unit {id: row.id})
CALL (organization, row) {
  UNWIND row.parents AS id
  MATCH (parent:Unit {id: id})
  CREATE (organization)-[:PART_OF {source: 'ror'}]->(parent)
}
CALL (organization, row) {
  UNWIND row.successors AS id
  MATCH (successor:Unit {id: id})
  CREATE (organization)-[:SUCCEEDED_BY]->(successor)
}
UNWIND row.related AS id
MATCH (related:Unit {id: id})
CREATE (organization)-[:RELATED_TO]->(related)
