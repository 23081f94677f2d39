// Records that blocks are resolved, and deletes those that hold nothing any more.
UNWIND $rows AS row
MATCH (block:Block {id: row.id})
REMOVE block:PendingBlock
WITH row, block
WHERE row.empty AND NOT EXISTS { (block)--() }
DELETE block
