// Deletes representations, and returns the units that lose them.
UNWIND $rows AS id
MATCH (representation:Representation {id: id})
WITH representation, [(representation)-[:MEMBER_OF]->(unit) | unit.id] AS units
DETACH DELETE representation
RETURN collect(units) AS units
