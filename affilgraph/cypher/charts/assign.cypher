// Records what an org chart says of each block, and marks those blocks.
MATCH (chart:Chart {id: $id})
UNWIND $blocks AS row
MERGE (block:Block {id: row.id})
SET block:PendingBlock
CREATE (chart)-[:DESCRIBES {charts: row.charts, root_ids: row.root_ids}]->(block)
