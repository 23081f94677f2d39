// Which organisations with publications have been succeeded, and by whom?
// Scans :SUCCEEDED_BY or :Organization.
MATCH (earlier:Organization)-[:SUCCEEDED_BY]->(later)
WHERE earlier.publications > 0
RETURN earlier.name AS earlier, earlier.publications AS publications,
       earlier.last_year AS last_published, later.name AS later
ORDER BY publications DESC, earlier LIMIT 25
