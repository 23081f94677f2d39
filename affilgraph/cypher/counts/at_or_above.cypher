// These units and all above them, each as [id, whether it is an institution, its first institution].
UNWIND $rows AS id
MATCH (:Unit {id: id})-[:PART_OF*0..]->(unit)
WITH DISTINCT unit
RETURN collect([unit.id, unit.top_level, unit.top_level_ids[0]]) AS units
