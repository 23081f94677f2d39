// How many publications of $unit could be placed in some unit beneath it?
MATCH (unit:Unit {id: $unit})<-[:PART_OF*0..]-(member)
MATCH (member)<-[:MEMBER_OF]-()<-[:REPRESENTED_BY]-()<-[:HAS_AFFILIATION]-(publication)
WHERE $from_year <= publication.year <= $to_year
RETURN count(DISTINCT publication) AS publications,
       count(DISTINCT CASE WHEN member <> unit THEN publication END) AS placed_beneath
