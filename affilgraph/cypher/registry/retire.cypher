// Takes up to $limit organisations out of the registry's structure, until it names them again.
// Scans :Organization.
MATCH (organization:Organization)
WHERE NOT organization:RetiredOrganization
WITH organization LIMIT $limit
SET organization:RetiredOrganization
WITH organization
CALL (organization) {
  MATCH (organization)-[stated:PART_OF|SUCCEEDED_BY|RELATED_TO|LOCATED_IN]->()
  DELETE stated
}
RETURN count(*) AS done
