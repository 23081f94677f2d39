// Deletes up to $limit pending strings that no publication has any more, and marks what they
// were evidence for.
MATCH (affiliation:PendingAffiliation)
WHERE NOT (affiliation)<-[:HAS_AFFILIATION]-()
WITH affiliation LIMIT $limit
CALL (affiliation) {
  MATCH (affiliation)-[:REPRESENTED_BY]->(written)
  MERGE (block:Block {id: written.block})
  SET written:PendingWritten, block:PendingBlock
}
CALL (affiliation) {
  UNWIND [affiliation.linked_name, affiliation.unlinked_name, affiliation.unit_name] AS name
  MATCH (namesake:Affiliation {unlinked_name: name})
  SET namesake:PendingTwin
}
CALL (affiliation) {
  MATCH (affiliation)-[:MATCHES]->(organization)
  MATCH (near_miss:Affiliation {candidate_id: organization.id})
  SET near_miss:PendingTwin
}
WITH collect(affiliation) AS unused
UNWIND unused AS affiliation
DETACH DELETE affiliation
RETURN count(*) AS done
