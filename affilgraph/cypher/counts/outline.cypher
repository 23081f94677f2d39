// The units at or above $ids, each as [id, top_level, ids of its parents].
UNWIND $ids AS id
MATCH (:Unit {id: id})-[:PART_OF*0..]->(unit)
WITH DISTINCT unit
RETURN collect([unit.id, unit.top_level, [(unit)-[:PART_OF]->(parent) | parent.id]]) AS units
