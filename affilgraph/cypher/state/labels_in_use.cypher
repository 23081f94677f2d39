// Which of affilgraph's labels some node already has. Asked before a database is first used.
MATCH (node:Affiliation|Block|Chart|Decision|Organization|PendingAffiliation|PendingBlock
  |PendingUnit|PendingWritten|Place|Publication|Redirect|Representation|Resolved|Source|Unit
  |Written)
RETURN labels(node) AS labels
LIMIT 1
