// What search knows the units $ids by. A unit's own name comes first.
UNWIND $ids AS id
MATCH (unit:Unit {id: id})
RETURN collect({
  id: id,
  names: [unit.name] + coalesce(unit.acronyms, []) + coalesce(unit.names, [])
         + coalesce(unit.variants, []),
  institutions: [each IN coalesce(unit.top_level_ids, []) WHERE each <> id],
  registered: unit:Organization
}) AS units
