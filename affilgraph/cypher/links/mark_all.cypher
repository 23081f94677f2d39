// Marks the next $limit strings after the id $after for linking anew.
MATCH (affiliation:Affiliation)
WHERE affiliation.id > $after
WITH affiliation ORDER BY affiliation.id LIMIT $limit
SET affiliation:PendingAffiliation
RETURN max(affiliation.id) AS last
