// The ids of all publications.
// Scans :Publication.
MATCH (publication:Publication)
RETURN collect(publication.id) AS ids
