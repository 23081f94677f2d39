// What do the org charts say of these blocks?
UNWIND $blocks AS id
MATCH (chart)-[description:DESCRIBES]->(:Block {id: id})
RETURN description.charts AS charts
ORDER BY chart.id
