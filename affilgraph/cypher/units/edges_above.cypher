// Every edge on the way up from the units $ids, with why it is there.
UNWIND $ids AS id
MATCH (:Unit {id: id})-[:PART_OF*0..]->(child)
WITH DISTINCT child
MATCH (child)-[edge:PART_OF]->(parent)
RETURN child.id AS child, parent.id AS parent, parent.name AS parent_name, edge.source AS source,
       edge.support AS support, edge.first_year AS first_year, edge.last_year AS last_year
