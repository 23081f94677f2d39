// Deletes discovered units, and marks the parents that lose their publications.
UNWIND $rows AS id
MATCH (unit:Unit {id: id})
FOREACH (parent IN [(unit)-[:PART_OF]->(parent) | parent] | SET parent:PendingUnit)
DETACH DELETE unit
