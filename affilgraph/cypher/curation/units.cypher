// What a curator needs to know of each of these units.
UNWIND $ids AS id
MATCH (unit:Unit {id: id})
RETURN unit.id AS id, unit.name AS name, coalesce(unit.publications, 0) AS publications,
       unit:Organization AS registered, unit.country AS country, unit.city AS city,
       unit.kind AS kind, coalesce(unit.umbrella, false) AS umbrella,
       coalesce(unit.top_level_ids, []) AS top_level_ids
