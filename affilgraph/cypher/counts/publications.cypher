// The publications of $first to $last for each of the units $ids, as opaque numbers. They are
// grouped by what could leave them out: their type, and having more than $max_addresses.
UNWIND $ids AS id
MATCH (root:Unit {id: id})
CALL (root) {
  WITH $likely OR root.top_level OR root.umbrella AS takes_all
  MATCH (root) (()<-[edge:PART_OF WHERE takes_all OR edge.source <> 'likely']-())* (unit)
  RETURN DISTINCT unit
}
CALL (unit) {
  MATCH (unit)<-[:MEMBER_OF]-()<-[:REPRESENTED_BY]-()<-[:HAS_AFFILIATION]-(publication)
  RETURN publication
  UNION ALL
  MATCH (unit)<-[placement:PLACED_BY_AUTHOR]-(publication)
  WHERE $people AND ($likely OR NOT placement.likely)
  RETURN publication
}
WITH DISTINCT id, publication
WHERE $first <= coalesce(publication.year, 0) <= $last
RETURN id,
       CASE WHEN $by_type THEN publication.document_type END AS document_type,
       $max_addresses IS NOT NULL AND publication.address_count > $max_addresses AS too_many,
       collect(id(publication)) AS publications
