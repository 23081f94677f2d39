// Deletes up to $limit pending strings that no publication has any more.
MATCH (affiliation:PendingAffiliation)
WHERE NOT (affiliation)<-[:HAS_AFFILIATION]-()
WITH affiliation LIMIT $limit
CALL (affiliation) {
  MATCH (affiliation)-[:REPRESENTED_BY]->(written)
  MERGE (block:Block {id: written.block})
  SET written:PendingWritten, block:PendingBlock
}
DETACH DELETE affiliation
RETURN count(*) AS done
