// What have strings written in these blocks, when, and in which publications?
UNWIND $blocks AS block
MATCH (written:Written {block: block})
CALL (written) {
  MATCH (written)<-[:REPRESENTED_BY]-(affiliation)
  RETURN count(affiliation) > 0 AS used,
         min(affiliation.first_year) AS first_year,
         max(affiliation.last_year) AS last_year
}
RETURN block, written.id AS id, written.path AS path, written.fingerprint AS fingerprint,
       used, first_year, last_year,
       [(written)<-[:REPRESENTED_BY]-()<-[:HAS_AFFILIATION]-(publication) | elementId(publication)]
         AS publications
