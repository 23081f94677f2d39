// What have strings written in these blocks? Each is
// [id, path, fingerprint, numbers of its publications, first year, last year, keys of its authors].
UNWIND $blocks AS block
MATCH (written:Written {block: block})
CALL (written) {
  MATCH (written)<-[:REPRESENTED_BY]-(affiliation)<-[address:HAS_AFFILIATION]-(publication)
  RETURN collect(id(publication)) AS publications, collect(address.author_keys) AS authors,
         min(affiliation.first_year) AS first_year, max(affiliation.last_year) AS last_year
}
RETURN block, collect([
  written.id, written.path, written.fingerprint, publications, first_year, last_year, authors
]) AS written
