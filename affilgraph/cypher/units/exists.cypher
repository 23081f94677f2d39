// The unit with this id, if there is one.
MATCH (unit:Unit {id: $id})
RETURN unit.id AS id
