// The org charts, staff lists, decisions or redirects, by $label, which no rebuild can make again.
// Scans :Redirect.
MATCH (node:Chart|StaffList|Decision|Redirect)
WHERE $label IN labels(node)
RETURN properties(node) AS properties
ORDER BY node.id
