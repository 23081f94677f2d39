// Connects strings to their organisations, places and written representations.
UNWIND $rows AS row
MATCH (affiliation:Affiliation {id: row.id})
SET affiliation += row.properties
REMOVE affiliation:PendingAffiliation
WITH affiliation, row
CALL (affiliation, row) {
  UNWIND row.matches AS match
  MATCH (organization:Unit {id: match.id})
  CREATE (affiliation)-[link:MATCHES]->(organization)
  SET link = match.evidence
}
CALL (affiliation, row) {
  UNWIND row.place_ids AS id
  MATCH (place:Place {id: id})
  CREATE (affiliation)-[:LOCATED_IN]->(place)
}
UNWIND row.written_ids AS id
MATCH (written:Representation {id: id})
CREATE (affiliation)-[:REPRESENTED_BY]->(written)
