// Stores each unit's counts and search words, and unmarks it.
UNWIND $rows AS row
MATCH (unit:Unit {id: row.id})
SET unit += row.properties
REMOVE unit:PendingUnit
