// Deletes placements by authors.
UNWIND $rows AS row
MATCH (:Publication {id: row.publication_id})-[placement:PLACED_BY_AUTHOR]->(unit)
WHERE unit.id = row.unit_id AND placement.affiliation_id = row.affiliation_id
DELETE placement
