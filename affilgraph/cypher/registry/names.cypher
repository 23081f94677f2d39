// The names of organisations.
UNWIND $ids AS id
MATCH (organization:Unit {id: id})
RETURN id, organization.name AS name
