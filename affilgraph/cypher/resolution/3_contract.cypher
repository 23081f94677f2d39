// Conflation: each representation becomes a member of the unit at the end of its contracted SAME_AS
// edges. Blocks that give the same key share the unit, and a key that is a ROR id finds the
// organisation. A key that has joined another stays an alias of the unit.
UNWIND $rows AS id
MATCH (resolved:Representation {id: id})-[:SAME_AS*0.. {outcome: 'contracted'}]->(main)
WHERE NOT EXISTS { (main)-[:SAME_AS {outcome: 'contracted'}]->() }
MERGE (unit:Unit {id: main.key})
SET unit:StaleUnit:PendingUnit, resolved.alias = nullIf(resolved.key, main.key)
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
WITH resolved
WHERE resolved.borrowed
   OR (resolved.alias IS NOT NULL AND resolved.wording IS NOT NULL
       AND EXISTS { (resolved)-[:SUBSET_OF]->() })
SET resolved:JoinedParent
