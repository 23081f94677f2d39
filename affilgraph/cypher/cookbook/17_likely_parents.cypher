// Which units beneath $unit are only likely to lie in their parent, and why?
MATCH (:Unit {id: $unit})<-[:PART_OF*0..]-(faculty)<-[edge:PART_OF {source: 'likely'}]-(unit)
RETURN DISTINCT unit.id AS id, unit.name AS name, faculty.name AS faculty,
       edge.probability AS probability, edge.reasons AS reasons, unit.publications AS publications
ORDER BY publications DESC, id LIMIT 100
