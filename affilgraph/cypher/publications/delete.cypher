// Deletes publications, and returns their strings.
UNWIND $ids AS id
MATCH (publication:Publication {id: id})
WITH publication, [(publication)-[:HAS_AFFILIATION]->(affiliation) | affiliation.id] AS strings
DETACH DELETE publication
RETURN collect(strings) AS strings
