// Which of affilgraph's labels some node already has. Asked before a database is first used.
// Scans :Affiliation, :Block, :Organization, :Place, :Publication and :Redirect.
// Scans :Representation, :Resolved, :Unit and :Written. It stops at the first node.
MATCH (node:Affiliation|Block|Chart|Decision|Organization|PendingBlock|PendingUnit|Place
  |Publication|Redirect|Representation|Resolved|RetiredOrganization|Source|StaffList|Unit|Written)
RETURN labels(node) AS labels
LIMIT 1
