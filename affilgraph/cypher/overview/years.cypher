// Publications by year. Reads every publication.
MATCH (publication:Publication)
RETURN publication.year AS year, count(*) AS publications
ORDER BY year
