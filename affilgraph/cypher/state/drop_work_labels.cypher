// Removes from up to $limit nodes what format 2 kept of an update's work.
// Scans :JoinedParent, :ContestedUnit, :StaleUnit and :CONCERNS.
CALL () {
  MATCH (node:PendingAffiliation|PendingResolved|PendingTwin|PendingWritten|JoinedParent
    |ContestedUnit|StaleUnit)
  RETURN node
  UNION
  MATCH (node:Decision)-[:CONCERNS]->() RETURN node
}
WITH node LIMIT $limit
REMOVE node:PendingAffiliation:PendingResolved:PendingTwin:PendingWritten:JoinedParent
  :ContestedUnit:StaleUnit
FOREACH (report IN [(node:Decision)-[report:CONCERNS]->() | report] | DELETE report)
RETURN count(*) AS done
