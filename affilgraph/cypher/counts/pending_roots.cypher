// How many units wait to be recounted, and those of them with no such parent.
MATCH (unit:PendingUnit)
RETURN count(unit) AS units,
       collect(CASE WHEN NOT (unit)-[:PART_OF]->(:PendingUnit) THEN unit.id END) AS roots
