// What the graph holds, for the end of an ingest.
// Scans :Affiliation and :Unit.
CALL () { MATCH (publication:Publication) RETURN count(publication) AS publications }
CALL () { MATCH (affiliation:Affiliation) RETURN count(affiliation) AS strings }
CALL () {
  MATCH (affiliation:Affiliation) WHERE (affiliation)-[:MATCHES]->()
  RETURN count(affiliation) AS linked
}
CALL () {
  MATCH (unit:Unit) WHERE unit.publications > 0 AND NOT unit.umbrella
  RETURN count(CASE WHEN unit.top_level THEN 1 END) AS institutions,
         count(CASE WHEN NOT unit.top_level THEN 1 END) AS units
}
RETURN publications, strings, linked, institutions, units
