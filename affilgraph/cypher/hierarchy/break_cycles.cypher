// Removes the edges that close a cycle, and gives their units the parents that lie beyond it. A
// contested unit is ordered again in every update, as the cycle may then be gone.
UNWIND $rows AS row
MATCH (unit:Unit {id: row.child})-[edge:PART_OF]->(:Unit {id: row.parent})
SET unit.contested = true
DELETE edge
WITH row, unit
UNWIND row.instead AS id
MATCH (parent:Unit {id: id})
CREATE (unit)-[:PART_OF {source: 'completed', support: 0}]->(parent)
