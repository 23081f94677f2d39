// Stores each unit's counts and search words.
UNWIND $rows AS row
MATCH (unit:Unit {id: row.id})
SET unit += row.properties
