// How do the units directly beneath $unit compare? A joint publication counts for each.
MATCH (:Unit {id: $unit})<-[:PART_OF]-(child)<-[:PART_OF*0..]-(member)
MATCH (member)<-[:MEMBER_OF]-()<-[:REPRESENTED_BY]-()<-[:HAS_AFFILIATION]-(publication)
WHERE $from_year <= publication.year <= $to_year
RETURN child.id AS id, child.name AS name, count(DISTINCT publication) AS publications
ORDER BY publications DESC, name
