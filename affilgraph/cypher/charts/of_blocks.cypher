// What do the org charts say of these blocks? The chart that came first is first.
UNWIND $blocks AS id
MATCH (chart)-[description:DESCRIBES]->(:Block {id: id})
RETURN chart.id AS id, description.charts AS charts
ORDER BY coalesce(chart.first_added, ''), chart.id
