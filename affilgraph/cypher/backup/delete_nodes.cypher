// Makes way for the org charts, staff lists, decisions and redirects of a backup.
// Scans :Redirect.
MATCH (node:Chart|StaffList|Decision|Redirect)
WITH node LIMIT $limit
DETACH DELETE node
RETURN count(*) AS done
