// Which units were denied a parent, to avoid a cycle?
MATCH (unit:Unit {contested: true})
RETURN collect(unit.id) AS ids
