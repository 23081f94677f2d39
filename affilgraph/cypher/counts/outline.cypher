// The units at or above $ids, each as [id, top_level, kind, its edges as [parent, source]].
UNWIND $ids AS id
MATCH (:Unit {id: id})-[:PART_OF*0..]->(unit)
WITH DISTINCT unit
RETURN collect([
  unit.id, unit.top_level, unit.kind, [(unit)-[edge:PART_OF]->(parent) | [parent.id, edge.source]]
]) AS units
