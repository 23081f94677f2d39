// What do these blocks hold? A written representation is [id, path, numbers of its publications,
// first year, last year, keys of its authors]. A string that a curator has placed is evidence still.
// The fingerprints of all representations are given if one may $trust them.
UNWIND $blocks AS block
CALL (block) {
  MATCH (written:Written {block: block})
  CALL (written) {
    MATCH (written)<-[:REPRESENTED_BY|OVERRULED]-(affiliation)<-[address:HAS_AFFILIATION]-(publication)
    RETURN collect(id(publication)) AS publications, collect(address.author_keys) AS authors,
           min(affiliation.first_year) AS first_year, max(affiliation.last_year) AS last_year
  }
  RETURN collect([written.id, written.path, publications, first_year, last_year, authors]) AS written,
         collect(written) AS nodes
}
RETURN block, written, [each IN nodes + COLLECT {
  MATCH (resolved:Representation) WHERE resolved.id STARTS WITH block + '/' RETURN resolved
} | [each.id, CASE WHEN $trust THEN each.fingerprint END]] AS fingerprints
