// Every unit that a string names, an author is in or a unit lies beneath.
// Scans :Unit.
MATCH (unit:Unit)
WHERE EXISTS { (unit)<-[:MEMBER_OF|PART_OF|PLACED_BY_AUTHOR]-() }
RETURN unit.id AS id,
       unit.name AS name,
       unit.city AS city,
       unit.country AS country,
       unit.umbrella AS umbrella,
       unit.publications AS publications,
       unit.top_level AS top_level,
       unit.kind AS kind,
       coalesce(unit.top_level_ids, []) AS top_level_ids
