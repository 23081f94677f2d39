// The institutions beneath the umbrella $id.
MATCH (:Unit {id: $id})<-[:PART_OF*]-(unit)
WITH DISTINCT unit
WHERE unit.top_level
RETURN collect(unit.id) AS ids
