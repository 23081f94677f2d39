// Every name of the units $ids, their own first.
UNWIND $ids AS id
MATCH (unit:Unit {id: id})
RETURN id, [unit.name] + coalesce(unit.acronyms, []) + coalesce(unit.names, [])
           + coalesce(unit.variants, []) AS names
