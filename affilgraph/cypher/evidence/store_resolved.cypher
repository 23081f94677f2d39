// Stores resolved representations with their place and the cover edges from above, and deletes
// their former evidence. Parents come first in $rows.
UNWIND $rows AS row
MERGE (resolved:Representation {id: row.id})
SET resolved:Resolved:PendingResolved, resolved += row.properties,
    resolved.fingerprint = row.fingerprint
WITH row, resolved
CALL (resolved) {
  MATCH ()-[former:SUBSET_OF]->(resolved)
  DELETE former
}
CALL (resolved) {
  MATCH (resolved)-[former:SAME_AS|DISTINCT_FROM|LOCATED_IN]->(other)
  DELETE former
  WITH other WHERE other:Resolved
  SET other:PendingResolved
}
CALL (row, resolved) {
  MATCH (place:Place {id: row.place})
  CREATE (resolved)-[:LOCATED_IN]->(place)
}
UNWIND row.parents AS parent
MATCH (general:Representation {id: parent.id})
CREATE (general)-[cover:SUBSET_OF]->(resolved)
SET cover = parent.reason
