// How many publications of $first to $last have each document type, and more than $max_addresses.
// Scans :Publication.
MATCH (publication:Publication)
WHERE $first <= coalesce(publication.year, 0) <= $last
RETURN publication.document_type AS document_type,
       $max_addresses IS NOT NULL AND publication.address_count > $max_addresses AS too_many,
       count(*) AS publications
