// Which of affilgraph's labels some node already has. Asked before a database is first used.
// Scans :Affiliation, :Block, :JoinedParent, :Organization, :Place, :Publication and :Redirect.
// Scans :Representation, :Resolved, :Unit and :Written. It stops at the first node.
MATCH (node:Affiliation|Block|Chart|ContestedUnit|Decision|JoinedParent|Organization
  |PendingAffiliation|PendingBlock|PendingResolved|PendingTwin|PendingUnit|PendingWritten|Place
  |Publication|Redirect|Representation|Resolved|RetiredOrganization|Source|StaffList|StaleUnit
  |Unit|Written)
RETURN labels(node) AS labels
LIMIT 1
