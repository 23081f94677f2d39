// The id of every publication.
// Scans :Publication.
MATCH (publication:Publication)
RETURN collect(publication.id) AS ids
