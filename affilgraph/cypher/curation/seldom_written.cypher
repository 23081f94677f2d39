// Which of the units $ids lie in one faculty only because a minority of their publications say so?
// With each, the faculty and how many publications name the two together.
UNWIND $ids AS id
MATCH (unit:Unit {id: id})-[edge:PART_OF]->(parent)
WHERE edge.source <> 'ror'
WITH unit, collect(edge) AS edges, collect(parent) AS parents
WITH unit, edges[0] AS edge, parents[0] AS faculty WHERE size(edges) = 1
WITH unit, edge, faculty, coalesce(edge.support, 0) AS support
WHERE edge.source IN ['written', 'completed', 'subset'] AND support * 2 < unit.publications
  AND faculty.kind IN $faculty_kinds AND NOT faculty.top_level
  AND unit.top_level_ids = faculty.top_level_ids
RETURN unit.id AS id, unit.publications AS publications, faculty.id AS faculty_id, support
