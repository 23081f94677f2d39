// Makes each changed resolved representation a member of its unit. Blocks that give the same key
// share the unit, and a key that is a ROR id finds the organisation.
MATCH (resolved:PendingResolved)
WITH resolved LIMIT $limit
MERGE (unit:Unit {id: coalesce(resolved.unit_id, resolved.key)})
SET unit:StaleUnit:PendingUnit
REMOVE resolved:PendingResolved
WITH resolved, unit
CALL (resolved, unit) {
  MATCH (resolved)-[membership:MEMBER_OF]->(former)
  WHERE former <> unit
  FOREACH (written IN [(written)-[:RESOLVES_TO]->(resolved) | written] | SET written:PendingWritten)
  FOREACH (child IN [(resolved)-[:SUBSET_OF]->()-[:MEMBER_OF]->(child) | child] |
    SET child:StaleUnit:PendingUnit)
  SET former:StaleUnit:PendingUnit
  DELETE membership
}
MERGE (resolved)-[:MEMBER_OF]->(unit)
RETURN count(*) AS done
