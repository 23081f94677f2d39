// Which units have $name in a name of theirs, and what are their ids?
// Scans :Unit.
MATCH (unit:Unit)
WHERE unit.publications > 0
  AND any(name IN [unit.name] + coalesce(unit.variants, []) + coalesce(unit.acronyms, [])
          WHERE toLower(name) CONTAINS toLower($name))
WITH unit ORDER BY unit.publications DESC, unit.id LIMIT 25
RETURN unit.id AS id, unit.name AS name, unit.publications AS publications,
       [(unit)-[:PART_OF]->(parent) | parent.name] AS part_of
