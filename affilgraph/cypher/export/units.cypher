// Every unit that a string names or that has a unit beneath it, with its parents.
// Scans :Unit.
MATCH (unit:Unit)
WHERE EXISTS { (unit)<-[:MEMBER_OF|PART_OF]-() }
RETURN unit.id AS id,
       unit.name AS name,
       unit.city AS city,
       unit.country AS country,
       unit.umbrella AS umbrella,
       unit.publications AS publications,
       [(unit)-[:PART_OF]->(parent:Unit) | parent.id] AS parent_ids,
       coalesce(unit.top_level_ids, []) AS top_level_ids
