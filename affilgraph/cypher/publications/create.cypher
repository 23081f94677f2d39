// Creates publications, each with its records and its addresses.
UNWIND $rows AS row
CREATE (publication:Publication)
SET publication = row.properties
WITH publication, row
CALL (publication, row) {
  UNWIND row.records AS record
  MATCH (source:Source {id: record.source})
  CREATE (publication)-[read:READ_FROM]->(source)
  SET read = record.properties
}
UNWIND row.addresses AS address
MATCH (affiliation:Affiliation {id: address.id})
CREATE (publication)-[:HAS_AFFILIATION {
  position: address.position,
  authors: address.authors,
  author_keys: address.author_keys,
  author_share: address.author_share,
  people: address.people
}]->(affiliation)
