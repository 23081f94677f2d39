// Contracts the marked cover edges: all that they connect join the unit of the most general among
// them. No edge is contracted before another, so their order cannot matter.
UNWIND $rows AS id
MATCH (founder:Representation {id: id})
WHERE NOT EXISTS {
  MATCH (founder)-[:SUBSET_OF*0.. {contracted: true}]-(other)
  WITH DISTINCT founder, other
  WHERE [size(other.terms), other.key] < [size(founder.terms), founder.key]
}
MATCH (founder)-[:SUBSET_OF*0.. {contracted: true}]-(member)
WITH DISTINCT founder, member
WHERE coalesce(member.unit_id, member.key) <> founder.key
SET member:PendingResolved, member.unit_id = founder.key
