// What the graph holds, for the end of an ingest.
// Scans :Affiliation.
CALL () { MATCH (publication:Publication) RETURN count(publication) AS publications }
CALL () { MATCH (affiliation:Affiliation) RETURN count(affiliation) AS strings }
CALL () {
  MATCH (affiliation:Affiliation) WHERE (affiliation)-[:MATCHES]->()
  RETURN count(affiliation) AS linked
}
RETURN publications, strings, linked,
       COUNT { MATCH (unit:Unit {top_level: true}) WHERE unit.publications > 0 } AS institutions,
       COUNT { MATCH (unit:Unit {top_level: false}) WHERE unit.publications > 0 }
         - COUNT { MATCH (unit:Organization {umbrella: true}) WHERE unit.publications > 0 } AS units
