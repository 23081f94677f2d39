// Strings with their use, and with what they were linked to before, if they ever were.
UNWIND $ids AS id
MATCH (affiliation:Affiliation {id: id})<-[:HAS_AFFILIATION]-(publication)
WITH affiliation, count(*) AS publications,
     min(publication.year) AS first_year, max(publication.year) AS last_year
RETURN collect(affiliation {
  .id, .text, .twin, .linked_name, .unlinked_name, .unit_name,
  publications, first_year, last_year,
  earlier: CASE WHEN affiliation.publications IS NOT NULL THEN
    [(affiliation)-[link:MATCHES]->(organization) | [organization.id, link.linked_at]]
  END
}) AS strings
