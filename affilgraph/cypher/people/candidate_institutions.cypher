// The $limit largest institutions and those that an org chart describes, largest first.
// Scans :DESCRIBES.
CALL () {
  MATCH (unit:Unit {top_level: true})
  WHERE unit.publications > 0
  RETURN unit ORDER BY unit.publications DESC, unit.id LIMIT $limit
  UNION
  MATCH (:Chart)-[description:DESCRIBES]->()
  UNWIND description.root_ids AS id
  MATCH (unit:Unit {id: id})
  RETURN unit
}
RETURN unit.id AS id
ORDER BY coalesce(unit.publications, 0) DESC, id
