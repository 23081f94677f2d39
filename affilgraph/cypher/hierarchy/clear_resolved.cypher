// Deletes resolved representations, and marks what rested on them.
// Scans :Resolved.
MATCH (resolved:Resolved)
WITH resolved LIMIT $limit
FOREACH (unit IN [(resolved)-[:MEMBER_OF]->(unit) | unit] | SET unit:StaleUnit:PendingUnit)
FOREACH (written IN [(written)-[:RESOLVES_TO]->(resolved) | written] |
  SET written:PendingWritten
  REMOVE written.fingerprint)
FOREACH (specific IN [(resolved)-[:SUBSET_OF]->(specific) | specific] | REMOVE specific.fingerprint)
DETACH DELETE resolved
RETURN count(*) AS done
