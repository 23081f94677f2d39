// Removes what was derived from strings, and marks the representations that lose them.
UNWIND $ids AS id
MATCH (:Affiliation {id: id})-[derived:MATCHES|LOCATED_IN|REPRESENTED_BY]->(target)
DELETE derived
WITH DISTINCT target WHERE target:Written
MERGE (block:Block {id: target.block})
SET target:PendingWritten, block:PendingBlock
