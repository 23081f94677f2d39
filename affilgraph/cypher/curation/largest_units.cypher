// The $limit institutions with the most publications, and as many of the units beneath them.
UNWIND [true, false] AS top_level
CALL (top_level) {
  MATCH (unit:Unit)
  WHERE unit.top_level = top_level AND unit.publications > 0
  RETURN unit ORDER BY unit.publications DESC LIMIT $limit
}
RETURN collect([
  unit.id, unit.name, unit.kind, unit.publications, unit:Organization, unit.country, unit.city,
  unit.top_level_ids, [(unit)-[:PART_OF]->(parent) | parent.id]
]) AS units
