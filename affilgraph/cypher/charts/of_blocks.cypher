// What do the org charts say of these blocks?
MATCH (chart:Chart)-[description:DESCRIBES]->(block)
WHERE block.id IN $blocks
RETURN description.charts AS charts
ORDER BY chart.id
