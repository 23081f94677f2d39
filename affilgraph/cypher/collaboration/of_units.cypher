// The publications of $first to $last for each of the units $ids, as opaque numbers.
UNWIND $ids AS id
MATCH (:Unit {id: id})<-[:PART_OF*0..]-(unit)
WITH DISTINCT id, unit
MATCH (unit)<-[:MEMBER_OF]-()<-[:REPRESENTED_BY]-()<-[:HAS_AFFILIATION]-(publication)
WHERE $first <= coalesce(publication.year, 0) <= $last
RETURN id, collect(DISTINCT id(publication)) AS publications
