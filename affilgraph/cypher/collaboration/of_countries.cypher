// The publications of $first to $last for each country, as opaque numbers. Reads them all.
MATCH (publication:Publication)
WHERE $first <= coalesce(publication.year, 0) <= $last
MATCH (publication)-[:HAS_AFFILIATION]->(affiliation)
WITH affiliation.country AS id, collect(DISTINCT id(publication)) AS publications
WHERE id IS NOT NULL
RETURN id, publications
