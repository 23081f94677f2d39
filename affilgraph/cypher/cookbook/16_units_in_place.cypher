// Which units lie in the city, region or country called $place? The largest come first.
// Scans :Place.
MATCH (:Place {name: $place})<-[:WITHIN*0..]-(place)
WITH DISTINCT place
MATCH (place)<-[:LOCATED_IN]-(located)-[:SUBSET_OF*0..]->(beneath {place_id: place.id})
MATCH (beneath)-[:MEMBER_OF]->(unit)
WHERE unit.publications > 0
RETURN DISTINCT unit.id AS id, unit.name AS name, place.name AS place,
       unit.publications AS publications
ORDER BY publications DESC, id LIMIT 100
