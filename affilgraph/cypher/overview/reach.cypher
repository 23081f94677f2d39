// How many strings and publications are linked, in a unit, and placed below a top level.
// Scans :Affiliation.
MATCH (affiliation:Affiliation)
WITH affiliation,
     COUNT { (affiliation)-[:MATCHES]->() } > 0 AS linked,
     [(affiliation)-[:REPRESENTED_BY]->()-[:MEMBER_OF]->(unit) | unit.top_level OR unit.umbrella] AS tops
WITH linked, tops <> [] AS in_unit, false IN tops AS placed, collect(affiliation) AS affiliations
CALL (affiliations) {
  UNWIND affiliations AS affiliation
  MATCH (affiliation)<-[:HAS_AFFILIATION]-(publication)
  RETURN count(*) AS mentions, collect(DISTINCT id(publication)) AS publications
}
RETURN linked, in_unit, placed, size(affiliations) AS strings, mentions, publications
