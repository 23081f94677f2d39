// Adds organisations, or gives them today's record, and locates them.
UNWIND $rows AS row
MERGE (organization:Unit {id: row.properties.id})
SET organization:Organization, organization = row.properties
REMOVE organization:RetiredOrganization
WITH organization, row
UNWIND row.place_ids AS id
MATCH (place:Place {id: id})
CREATE (organization)-[:LOCATED_IN]->(place)
