// What did $unit, with everything beneath it, publish in each year?
MATCH (:Unit {id: $unit})<-[:PART_OF*0..]-(member)
MATCH (member)<-[:MEMBER_OF]-()<-[:REPRESENTED_BY]-()<-[:HAS_AFFILIATION]-(publication)
WHERE $from_year <= publication.year <= $to_year
WITH DISTINCT publication // However many of its addresses lie beneath the unit.
RETURN publication.year AS year, count(*) AS publications, sum(publication.citations) AS citations
ORDER BY year
