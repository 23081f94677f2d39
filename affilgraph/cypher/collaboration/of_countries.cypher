// The publications of $first to $last for each country, as opaque numbers. They have one of the
// vendors' $document_types, if given, and at most $max_addresses.
// Scans :Publication or :HAS_AFFILIATION.
MATCH (publication:Publication)
WHERE $first <= coalesce(publication.year, 0) <= $last
  AND ($document_types IS NULL OR coalesce(publication.document_type, '') IN $document_types)
  AND ($max_addresses IS NULL OR publication.address_count <= $max_addresses)
MATCH (publication)-[:HAS_AFFILIATION]->(affiliation)
UNWIND affiliation.countries AS id
RETURN id, collect(DISTINCT id(publication)) AS publications
