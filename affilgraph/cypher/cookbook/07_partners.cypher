// With which other institutions does $unit publish?
MATCH (unit:Unit {id: $unit})<-[:PART_OF*0..]-(member)
MATCH (member)<-[:MEMBER_OF]-()<-[:REPRESENTED_BY]-()<-[:HAS_AFFILIATION]-(publication)
WHERE $from_year <= publication.year <= $to_year
WITH DISTINCT unit, publication
MATCH (publication)-[:HAS_AFFILIATION]->()-[:REPRESENTED_BY]->()-[:MEMBER_OF]->(other)
UNWIND other.top_level_ids AS id
WITH unit, id, count(DISTINCT publication) AS publications
WHERE NOT id IN unit.top_level_ids
MATCH (partner:Unit {id: id, top_level: true})
RETURN id, partner.name AS name, partner.country AS country, publications
ORDER BY publications DESC, name LIMIT 25
