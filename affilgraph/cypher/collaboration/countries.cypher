// The publications of the unit $id in $first to $last, grouped by their addresses' countries.
MATCH (:Unit {id: $id})<-[:PART_OF*0..]-(unit)
WITH DISTINCT unit
MATCH (unit)<-[:MEMBER_OF]-()<-[:REPRESENTED_BY]-()<-[:HAS_AFFILIATION]-(publication)
WHERE $first <= coalesce(publication.year, 0) <= $last
WITH DISTINCT publication
MATCH (publication)-[:HAS_AFFILIATION]->(affiliation)
UNWIND affiliation.countries AS country
WITH publication, collect(DISTINCT country) AS countries
RETURN countries, count(publication) AS publications
