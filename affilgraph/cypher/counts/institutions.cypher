// The institutions of the units $ids, each with those of the units that lie in it.
UNWIND $ids AS id
MATCH (unit:Unit {id: id})
UNWIND unit.top_level_ids AS top_level_id
WITH top_level_id, collect(id) AS ids
MATCH (top:Unit {id: top_level_id})
RETURN ids, top {.id, .name, .kind} AS institution
ORDER BY top.id
