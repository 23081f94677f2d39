// How many units at or beneath the unit $id have a suggested faculty, and the $limit largest.
MATCH (:Unit {id: $id})<-[:PART_OF*0..]-(unit)
WHERE unit.best_suggestion > 0 AND unit.publications > 0
WITH DISTINCT unit ORDER BY unit.publications DESC, unit.best_suggestion, unit.id
RETURN count(unit) AS total, collect(unit.id)[..$limit] AS ids
