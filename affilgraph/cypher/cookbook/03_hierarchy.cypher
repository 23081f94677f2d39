// What lies beneath $unit? The 60 largest units, as a picture.
MATCH (:Unit {id: $unit})<-[:PART_OF*]-(unit)
WHERE unit.publications > 0
WITH DISTINCT unit ORDER BY unit.publications DESC, unit.id LIMIT 60
MATCH (unit)-[edge:PART_OF]->(parent)
RETURN unit, edge, parent
