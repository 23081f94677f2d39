// Removes the edges that close a cycle, and gives their units the parents that lie beyond it.
UNWIND $rows AS row
MATCH (unit:Unit {id: row.child})-[edge:PART_OF]->(denied:Unit {id: row.parent})
SET unit:ContestedUnit:StaleUnit:PendingUnit, denied:PendingUnit
DELETE edge
WITH row, unit
UNWIND row.instead AS id
MATCH (parent:Unit {id: id})
CREATE (unit)-[:PART_OF {source: 'completed', support: 0}]->(parent)
