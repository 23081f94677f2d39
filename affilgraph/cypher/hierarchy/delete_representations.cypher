// Deletes representations, and marks the units that lose them.
UNWIND $rows AS id
MATCH (representation:Representation {id: id})
FOREACH (unit IN [(representation)-[:MEMBER_OF]->(unit) | unit] | SET unit:StaleUnit:PendingUnit)
DETACH DELETE representation
