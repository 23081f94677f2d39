// Makes way for the org charts, decisions and redirects of a backup.
// Scans :Redirect.
MATCH (node:Chart|Decision|Redirect)
WITH node LIMIT $limit
DETACH DELETE node
RETURN count(*) AS done
