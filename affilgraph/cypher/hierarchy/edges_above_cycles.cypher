// Which PART_OF edges lie on or above a cycle through one of the units $rows? A decision or two
// blocks that share units may order them otherwise than a block's evidence does.
UNWIND $rows AS id
MATCH (unit:Unit {id: id})
WHERE EXISTS { (unit)<-[:PART_OF]-() }
MATCH (unit)-[:PART_OF]->(parent)
MATCH (parent)-[:PART_OF*0..]->(above)
WITH DISTINCT unit, above
WHERE above = unit
MATCH (unit)-[:PART_OF*0..]->(child)
WITH DISTINCT child
MATCH (child)-[edge:PART_OF]->(parent)
RETURN child.id AS child, parent.id AS parent, edge.source AS source,
       CASE edge.source WHEN 'likely' THEN -1 ELSE coalesce(edge.support, 0) END AS support
