// The $limit units with the most publications at or beneath the unit $id.
MATCH (:Unit {id: $id})<-[:PART_OF*0..]-(unit)
WITH DISTINCT unit
WHERE unit.publications > 0
WITH unit ORDER BY unit.publications DESC, unit.id LIMIT $limit
RETURN collect([
  unit.id, unit.name, unit.kind, unit.publications, unit:Organization, unit.country, unit.city,
  unit.top_level_ids, [(unit)-[:PART_OF]->(parent) | parent.id]
]) AS units
