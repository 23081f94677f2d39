// Which blocks give these keys, and do they only borrow them?
CALL () {
  UNWIND $keys AS key
  MATCH (:Unit {id: key})<-[:MEMBER_OF]-(resolved:Resolved {key: key})
  RETURN resolved
  UNION
  MATCH (resolved:PendingResolved)
  WHERE resolved.key IN $keys
  RETURN resolved
}
RETURN collect([resolved.key, resolved.block, resolved.borrowed IS NOT NULL]) AS holders
