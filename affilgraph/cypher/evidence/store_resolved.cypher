// Stores resolved representations, and deletes the edges that their former rows gave.
UNWIND $rows AS row
MERGE (resolved:Representation {id: row.id})
SET resolved:Resolved, resolved = row
WITH resolved
MATCH (resolved)-[former:SAME_AS|DISTINCT_FROM|LOCATED_IN|SUBSET_OF|MAY_HOLD]-()
WHERE (former:SUBSET_OF|MAY_HOLD) = (endNode(former) = resolved)
DELETE former
