// For each of the units $ids and each of its institutions: that institution's publications in
// $first to $last, and how many of them could be placed below its top level.
UNWIND $ids AS id
MATCH (unit:Unit {id: id})
UNWIND unit.top_level_ids AS top_level_id
WITH top_level_id, collect(id) AS ids
MATCH (top:Unit {id: top_level_id})
WITH ids, top,
     [i IN range(0, size(coalesce(top.years, [])) - 1) WHERE $first <= top.years[i] <= $last] AS chosen
RETURN ids, top {.id, .name} AS institution,
       reduce(n = 0, i IN chosen | n + top.year_publications[i]) AS publications,
       reduce(n = 0, i IN chosen | n + coalesce(top.year_placed[i], 0)) AS placed
ORDER BY top.id
