// Strings to be linked, with what they were linked to before, if they ever were.
UNWIND $ids AS id
MATCH (affiliation:Affiliation {id: id})
RETURN collect(affiliation {
  .id, .text, .twin, .linked_name, .unlinked_name, .unit_name, .publications, .first_year,
  earlier: CASE WHEN affiliation.doubt IS NOT NULL THEN
    [(affiliation)-[link:MATCHES]->(organization) | [organization.id, link.linked_at]]
  END
}) AS strings
