// Which PART_OF edges lie on or above a cycle? Blocks that share units may order them differently.
MATCH (unit:StaleUnit)
WHERE EXISTS { (unit)<-[:PART_OF]-() }
MATCH (unit)-[:PART_OF]->(parent)
MATCH (parent)-[:PART_OF*0..]->(above)
WITH DISTINCT unit, above
WHERE above = unit
MATCH (unit)-[:PART_OF*0..]->(child)
WITH DISTINCT child
MATCH (child)-[edge:PART_OF]->(parent)
RETURN child.id AS child, parent.id AS parent, edge.source AS source,
       coalesce(edge.support, 0) AS support
