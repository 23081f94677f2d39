// Stores resolved representations with the cover edges from above. Parents come first in $rows.
UNWIND $rows AS row
MERGE (resolved:Representation {id: row.id})
SET resolved:Resolved:PendingResolved, resolved += row.properties
WITH row, resolved
CALL (resolved) {
  MATCH ()-[former:SUBSET_OF]->(resolved)
  DELETE former
}
UNWIND row.parents AS parent
MATCH (general:Representation {id: parent.id})
CREATE (general)-[:SUBSET_OF {
  source: parent.source,
  support: parent.support,
  first_year: parent.first_year,
  last_year: parent.last_year
}]->(resolved)
