// Publications by year. Scans :Publication.
MATCH (publication:Publication)
RETURN publication.year AS year, count(*) AS publications
ORDER BY year
