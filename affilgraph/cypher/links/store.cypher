// Connects strings to their organisations, places and written representations. Returns the blocks
// that have gained a string.
UNWIND $rows AS row
MATCH (affiliation:Affiliation {id: row.id})
SET affiliation += row.properties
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
WITH affiliation, row, [(affiliation)-[:REPRESENTED_BY|OVERRULED]->(kept) | kept.id] AS kept
UNWIND [id IN row.written_ids WHERE NOT id IN kept] AS id
MATCH (written:Representation {id: id})
CREATE (affiliation)-[:REPRESENTED_BY]->(written)
RETURN collect(DISTINCT written.block) AS blocks
