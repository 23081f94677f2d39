// Marks every block for resolving, and forgets which blocks the org charts describe.
// Scans :Block.
MATCH (block:Block)
SET block:PendingBlock
WITH block
MATCH (:Chart)-[description:DESCRIBES]->(block)
DELETE description
