// Deletes up to $limit places in which nothing lies.
// Scans :Place.
MATCH (place:Place)
WHERE NOT (place)<--()
WITH place LIMIT $limit
DETACH DELETE place
RETURN count(*) AS done
