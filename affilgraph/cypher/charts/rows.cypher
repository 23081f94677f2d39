// Every org chart with its rows, and where they came from.
MATCH (chart:Chart)
RETURN chart.id AS id, chart.rows AS rows, chart {.file, .added, .skipped} AS origin
ORDER BY id
