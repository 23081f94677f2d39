// What was left out of the file of the org chart $id?
OPTIONAL MATCH (chart:Chart {id: $id})
RETURN chart.skipped AS skipped
