// Points written representations at the resolved ones that they denote, each as [id, reason], and
// at the namesakes that they may mean.
UNWIND $rows AS row
MATCH (written:Representation {id: row.id})
SET written.fingerprint = row.fingerprint
WITH row, written
CALL (written) {
  MATCH (written)-[former:RESOLVES_TO|MAY_MEAN]->()
  DELETE former
}
CALL (row, written) {
  UNWIND row.namesakes AS id
  MATCH (resolved:Representation {id: id})
  CREATE (written)-[:MAY_MEAN]->(resolved)
}
UNWIND row.places AS place
MATCH (resolved:Representation {id: place[0]})
CREATE (written)-[:RESOLVES_TO {reason: place[1]}]->(resolved)
