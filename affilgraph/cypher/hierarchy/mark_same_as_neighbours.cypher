// Marks what SAME_AS connects to a pending representation, since its evidence is weighed together.
MATCH (pending:PendingResolved)-[:SAME_AS]-(other)
USING SCAN pending:PendingResolved
WHERE NOT other:PendingResolved
WITH DISTINCT other
SET other:PendingResolved
RETURN count(*) AS done
