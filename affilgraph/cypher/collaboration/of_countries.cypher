// The publications of $first to $last for each country, as opaque numbers.
// Scans :Publication or :HAS_AFFILIATION.
MATCH (publication:Publication)
WHERE $first <= coalesce(publication.year, 0) <= $last
MATCH (publication)-[:HAS_AFFILIATION]->(affiliation)
UNWIND affiliation.countries AS id
RETURN id, collect(DISTINCT id(publication)) AS publications
