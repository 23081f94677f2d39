// Stores the evidence that representations are one unit, and what forbids a join.
UNWIND $rows AS row
MATCH (resolved:Representation {id: row.id})
SET resolved.fingerprint = row.fingerprint
WITH row, resolved
CALL (row, resolved) {
  UNWIND row.same_as AS evidence
  MATCH (other:Representation {id: evidence.id})
  CREATE (resolved)-[:SAME_AS {reason: evidence.reason, score: evidence.score}]->(other)
}
UNWIND row.distinct_from AS objection
MATCH (other:Representation {id: objection.id})
CREATE (resolved)-[:DISTINCT_FROM {reason: objection.reason}]->(other)
