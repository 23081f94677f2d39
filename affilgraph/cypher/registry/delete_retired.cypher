// Deletes up to $limit organisations that the registry no longer has.
MATCH (organization:RetiredOrganization)
WITH organization LIMIT $limit
DETACH DELETE organization
RETURN count(*) AS done
