// Adds the places that are new, each within a place that is given too.
UNWIND $rows AS row
MERGE (place:Place {id: row.properties.id})
  ON CREATE SET place = row.properties
WITH collect([place, row.within]) AS pairs
UNWIND pairs AS pair
WITH pair[0] AS place, pair[1] AS within
WHERE within IS NOT NULL AND NOT (place)-[:WITHIN]->()
MATCH (wider:Place {id: within})
CREATE (place)-[:WITHIN]->(wider)
