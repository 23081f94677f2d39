// Which publications of $unit are cited most?
MATCH (:Unit {id: $unit})<-[:PART_OF*0..]-(member)
MATCH (member)<-[:MEMBER_OF]-()<-[:REPRESENTED_BY]-()<-[:HAS_AFFILIATION]-(publication)
WHERE $from_year <= publication.year <= $to_year AND publication.citations IS NOT NULL
RETURN DISTINCT publication.id AS id, publication.title AS title, publication.year AS year,
       publication.citations AS citations
ORDER BY citations DESC, id LIMIT 25
