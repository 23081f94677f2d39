// The units that wait to be recounted.
MATCH (unit:PendingUnit)
RETURN collect(unit.id) AS ids
