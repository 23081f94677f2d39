// The other names of the units $ids, and whether the registry has each.
UNWIND $ids AS id
MATCH (unit:Unit {id: id})
RETURN collect({
  id: id,
  registered: unit:Organization,
  names: coalesce(unit.variants, [])
}) AS units
