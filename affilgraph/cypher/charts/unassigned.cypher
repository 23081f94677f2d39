// Which org charts describe no block yet?
MATCH (chart:Chart)
WHERE NOT EXISTS { (chart)-[:DESCRIBES]->() }
RETURN chart.id AS id, chart.rows AS rows
