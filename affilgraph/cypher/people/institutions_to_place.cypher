// In which of the institutions $ids could an author be placed, or has one been?
UNWIND CASE WHEN EXISTS { (:Source {has_names: true}) } THEN $ids ELSE [] END AS id
MATCH (institution:Unit {id: id})
WHERE EXISTS { (institution)<-[:PART_OF|PLACED_BY_AUTHOR]-() }
RETURN collect(id) AS ids
