// Marks for recounting all that lies above a unit so marked.
MATCH (:PendingUnit)-[:PART_OF]->(parent)
WHERE NOT parent:PendingUnit
WITH DISTINCT parent
MATCH (parent)-[:PART_OF*0..]->(above)
WITH DISTINCT above
SET above:PendingUnit
