// The units at or beneath $ids that wait to be recounted.
UNWIND $ids AS id
MATCH (:Unit {id: id})<-[:PART_OF*0..]-(unit)
WITH DISTINCT unit
WHERE unit:PendingUnit
RETURN collect(unit.id) AS ids
