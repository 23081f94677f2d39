// The names of organisations, or of any units.
UNWIND $ids AS id
MATCH (organization:Unit {id: id})
RETURN id, organization.name AS name
