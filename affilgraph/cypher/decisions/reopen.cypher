// Marks the blocks that these decisions concern, and forgets what they reported.
UNWIND $ids AS id
MATCH (:Decision {id: id})-[concern:CONCERNS]->(block)
SET block:PendingBlock
DELETE concern
