// Deletes representations, and marks the units that lose them. Whatever loses an edge also loses
// its fingerprint, which no longer tells what is stored.
UNWIND $rows AS id
MATCH (representation:Representation {id: id})
FOREACH (unit IN [(representation)-[:MEMBER_OF]->(unit) | unit] | SET unit:StaleUnit:PendingUnit)
FOREACH (written IN [(written)-[:RESOLVES_TO]->(representation) | written] |
  SET written:PendingWritten
  REMOVE written.fingerprint)
FOREACH (other IN [(representation)-[:SUBSET_OF]->(specific) | specific]
                + [(representation)-[:SAME_AS|DISTINCT_FROM]-(other) | other] |
  SET other:PendingResolved
  REMOVE other.fingerprint)
DETACH DELETE representation
