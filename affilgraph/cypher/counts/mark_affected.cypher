// Extends :PendingUnit to units that share a string with a pending unit, whose fractions may
// have moved with it, and to everything above those.
MATCH (:PendingUnit)<-[:MEMBER_OF]-(written:Written)
CALL (written) {
  MATCH (written)-[:MEMBER_OF]->(unit:Unit)
  RETURN unit
  UNION ALL
  MATCH (written)<-[:REPRESENTED_BY]-()-[:REPRESENTED_BY]->()-[:MEMBER_OF]->(unit:Unit)
  RETURN unit
}
WITH DISTINCT unit
WHERE NOT unit:PendingUnit
MATCH (unit)-[:PART_OF*0..]->(affected:Unit)
WITH DISTINCT affected
SET affected:PendingUnit
