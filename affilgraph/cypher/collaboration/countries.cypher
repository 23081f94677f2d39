// The $publications, as counts/publications numbers them, grouped by their addresses' countries.
UNWIND $publications AS number
MATCH (publication)
WHERE id(publication) = number
MATCH (publication)-[:HAS_AFFILIATION]->(affiliation)
UNWIND affiliation.countries AS country
WITH publication, collect(DISTINCT country) AS countries
RETURN countries, count(publication) AS publications
