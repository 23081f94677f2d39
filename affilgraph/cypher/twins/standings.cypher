// Who writes from these organisations, and in which files? Each file is [id, publications that
// name the organisation, records]. Twins are left out.
UNWIND $ids AS id
CALL (id) {
  MATCH (:Unit {id: id})<-[:MATCHES]-(affiliation)<-[address:HAS_AFFILIATION]-(publication)
  WHERE affiliation.twin IS NULL
  RETURN collect(DISTINCT address.author_keys) AS authors,
         collect(DISTINCT publication) AS publications
}
RETURN id, authors, COLLECT {
  UNWIND publications AS publication
  MATCH (publication)-[:READ_FROM]->(source)
  WITH source, count(*) AS naming
  RETURN [source.id, naming, source.records]
} AS files
