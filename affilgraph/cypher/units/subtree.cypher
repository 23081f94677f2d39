// The unit $id and those beneath it with at least $least publications in $first to $last, by name.
// Each is [id, publications, of those placed further down, edges to its parents].
MATCH (root:Unit {id: $id})<-[:PART_OF*0..]-(unit)
WITH DISTINCT root, unit
WITH root, unit,
     [i IN range(0, size(coalesce(unit.years, [])) - 1) WHERE $first <= unit.years[i] <= $last] AS chosen
WITH root, unit, chosen, reduce(n = 0, i IN chosen | n + unit.year_publications[i]) AS publications
WHERE publications >= $least OR unit = root
WITH unit, chosen, publications ORDER BY unit.name, unit.id
RETURN collect([
  unit.id,
  publications,
  reduce(n = 0, i IN chosen | n + coalesce(unit.year_placed[i], 0)),
  [(unit)-[edge:PART_OF]->(parent) |
    [parent.id, edge.source, edge.support, edge.first_year, edge.last_year,
     edge.probability, edge.reasons]]
]) AS units
