// Stores an org chart's rows. The blocks that an earlier version described are marked.
MERGE (chart:Chart {id: $id})
ON CREATE SET chart.first_added = $origin.added
SET chart += $origin, chart.rows = $rows, chart.units = $units
WITH chart
MATCH (chart)-[description:DESCRIBES]->(block)
SET block:PendingBlock
DELETE description
