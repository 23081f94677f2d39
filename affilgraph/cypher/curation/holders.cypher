// Which blocks give these keys, and do they only borrow them?
UNWIND $keys AS key
MATCH (:Unit {id: key})<-[:MEMBER_OF]-(resolved:Resolved)
WHERE resolved.key = key
RETURN collect([key, resolved.block, resolved.borrowed IS NOT NULL]) AS holders
