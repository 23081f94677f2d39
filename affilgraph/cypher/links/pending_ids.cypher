// Up to $limit strings that wait to be linked.
MATCH (affiliation:PendingAffiliation)
WITH affiliation LIMIT $limit
RETURN collect(affiliation.id) AS ids
