// The units at or beneath $id, each as [id, name, publications, whether a faculty is suggested for
// it, the sources of its edges to its parents].
MATCH (:Unit {id: $id})<-[:PART_OF*0..]-(unit)
WITH DISTINCT unit
RETURN collect([
  unit.id, unit.name, coalesce(unit.publications, 0), coalesce(unit.best_suggestion, 0) > 0,
  [(unit)-[edge:PART_OF]->() | edge.source]
]) AS units
