// Points written representations at the resolved ones that they denote.
UNWIND $rows AS row
MATCH (written:Representation {id: row.id})
SET written:PendingWritten, written.fingerprint = row.fingerprint, written.unplaced = row.unplaced
WITH row, written
CALL (written) {
  MATCH (written)-[former:RESOLVES_TO]->()
  DELETE former
}
UNWIND row.places AS place
MATCH (resolved:Representation {id: place.id})
CREATE (written)-[:RESOLVES_TO {reason: place.reason}]->(resolved)
