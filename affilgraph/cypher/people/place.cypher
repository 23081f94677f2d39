// Records that authors place addresses in units.
UNWIND $rows AS row
MATCH (publication:Publication {id: row.publication_id})
MATCH (unit:Unit {id: row.unit_id})
CREATE (publication)-[placement:PLACED_BY_AUTHOR]->(unit)
SET placement = row {.affiliation_id, .likely, .author, .support, .staff_list}
