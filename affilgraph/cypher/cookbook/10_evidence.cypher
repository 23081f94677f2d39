// Why does each unit beneath $unit stand where it does? The least supported come first.
MATCH (:Unit {id: $unit})<-[:PART_OF*0..]-(parent)<-[edge:PART_OF]-(unit)
WHERE unit.publications > 0
RETURN DISTINCT unit.id AS id, unit.name AS name, parent.name AS part_of, edge.source AS source,
       edge.support AS support, unit.publications AS publications
ORDER BY toFloat(support) / publications, id LIMIT 100
