// Forgets which blocks the org charts describe, and marks those blocks.
// Scans :DESCRIBES.
MATCH (:Chart)-[description:DESCRIBES]->(block)
SET block:PendingBlock
DELETE description
