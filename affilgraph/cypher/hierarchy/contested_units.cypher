// Which units were denied a parent, to avoid a cycle?
MATCH (unit:Unit {contested: true})
USING INDEX SEEK unit:Unit(contested)
RETURN collect(unit.id) AS ids
