// Deletes an org chart, and marks the blocks that it described.
MATCH (chart:Chart {id: $id})
FOREACH (block IN [(chart)-[:DESCRIBES]->(block) | block] | SET block:PendingBlock)
DETACH DELETE chart
