// Which institutions have the most publications?
MATCH (institution:Unit {top_level: true})
WHERE institution.publications > 0
RETURN institution.id AS id, institution.name AS name, institution.country AS country,
       institution.publications AS publications
ORDER BY publications DESC, name LIMIT 25
