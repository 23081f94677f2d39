// Lets a curator's written representation stand for a string, in place of the string's own. Without
// one, those come back. Returns the strings that have changed, and the units of their own.
UNWIND $rows AS row
MATCH (affiliation:Affiliation {id: row.id})
CALL (row, affiliation) {
  MATCH (affiliation)-[edge:REPRESENTED_BY|OVERRULED]->(own)
  WHERE own.block <> $own_block AND edge:OVERRULED = (row.written IS NULL)
  DELETE edge
  FOREACH (_ IN CASE WHEN row.written IS NULL THEN [1] END | CREATE (affiliation)-[:REPRESENTED_BY]->(own))
  FOREACH (_ IN CASE WHEN row.written IS NOT NULL THEN [1] END | CREATE (affiliation)-[:OVERRULED]->(own))
  RETURN collect([(own)-[:MEMBER_OF]->(unit) | unit.id]) AS units
}
CALL (row, affiliation) {
  WITH row WHERE row.written IS NOT NULL
  MERGE (written:Representation {id: row.written.id})
    ON CREATE SET written:Written, written += row.written
  MERGE (affiliation)-[:REPRESENTED_BY]->(written)
  REMOVE affiliation.unplaced
}
WITH affiliation, units WHERE units <> []
RETURN collect(affiliation.id) AS strings, collect(units) AS units
