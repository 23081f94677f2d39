// Marks blocks for the hierarchy stage.
UNWIND $ids AS id
MERGE (block:Block {id: id})
SET block:PendingBlock
