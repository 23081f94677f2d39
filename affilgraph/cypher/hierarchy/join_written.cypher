// Conflation of written forms: each joins the units of what it resolves to. Both the units that it
// leaves and those that it joins are marked for recounting. If it joins none, so are the other
// units of its strings, whose share of them grows.
MATCH (written:PendingWritten)
WITH written LIMIT $limit
REMOVE written:PendingWritten
WITH written
CALL (written) {
  MATCH (written)-[membership:MEMBER_OF]->(former)
  SET former:PendingUnit
  DELETE membership
}
CALL (written) {
  MATCH (written)-[:RESOLVES_TO]->()-[:MEMBER_OF]->(unit)
  WITH DISTINCT unit
  SET unit:PendingUnit
  CREATE (written)-[:MEMBER_OF]->(unit)
}
CALL (written) {
  WITH written WHERE NOT EXISTS { (written)-[:MEMBER_OF]->() }
  MATCH (written)<-[:REPRESENTED_BY]-()-[:REPRESENTED_BY]->()-[:MEMBER_OF]->(other)
  SET other:PendingUnit
}
RETURN count(*) AS done
