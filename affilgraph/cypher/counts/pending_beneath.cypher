// The units at or beneath $ids that wait to be recounted, with what search knows them by.
UNWIND $ids AS id
MATCH (:Unit {id: id})<-[:PART_OF*0..]-(unit)
WITH DISTINCT unit
WHERE unit:PendingUnit
RETURN collect({
  id: unit.id,
  names: [unit.name] + coalesce(unit.acronyms, []) + coalesce(unit.names, [])
         + coalesce(unit.variants, []),
  institutions: [each IN coalesce(unit.top_level_ids, []) WHERE each <> unit.id],
  registered: unit:Organization
}) AS units
