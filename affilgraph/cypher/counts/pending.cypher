// The units that wait to be recounted, and those of them that have no counts.
MATCH (unit:PendingUnit)
RETURN collect(unit.id) AS ids, collect(CASE WHEN unit.years IS NULL THEN unit.id END) AS uncounted
