// Marks units for recounting.
UNWIND $rows AS id
MATCH (unit:Unit {id: id})
SET unit:PendingUnit
