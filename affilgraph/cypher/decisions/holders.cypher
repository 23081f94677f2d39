// Which blocks give these keys, and do they only borrow them? And which begin with $unlinked?
CALL () {
  UNWIND $keys AS key
  MATCH (:Unit {id: key})<-[:MEMBER_OF]-(resolved:Resolved {key: key})
  RETURN resolved
  UNION
  UNWIND $keys AS key
  MATCH (resolved:Resolved {alias: key})
  RETURN resolved
  UNION
  MATCH (resolved:PendingResolved)
  WHERE resolved.key IN $keys
  RETURN resolved
}
WITH collect([resolved.key, resolved.block, resolved.borrowed IS NOT NULL]) AS holders
RETURN holders,
       COLLECT { MATCH (block:Block) WHERE block.id STARTS WITH $unlinked RETURN block.id } AS unlinked
