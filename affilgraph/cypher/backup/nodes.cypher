// The org charts, decisions or redirects, by $label: all that a rebuild cannot make again.
// Scans :Redirect.
MATCH (node:Chart|Decision|Redirect)
WHERE $label IN labels(node)
RETURN properties(node) AS properties
ORDER BY node.id
