// The units at or above $ids, each as [id, whether it is an institution, whether it is one or lies
// above them, whether it ranks as a faculty, its edges as [parent, source]].
UNWIND $ids AS id
MATCH (:Unit {id: id})-[:PART_OF*0..]->(unit)
WITH DISTINCT unit
RETURN collect([
  unit.id, unit.top_level, unit.top_level OR unit.umbrella,
  NOT unit.top_level AND (unit.kind IN $faculty_kinds OR unit.first_level IS NOT NULL),
  [(unit)-[edge:PART_OF]->(parent) | [parent.id, edge.source]]
]) AS units
