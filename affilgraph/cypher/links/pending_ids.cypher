// Up to $limit strings that wait to be linked. In order, they share more parts and institutions.
MATCH (affiliation:PendingAffiliation)
WITH affiliation LIMIT $limit
WITH affiliation ORDER BY affiliation.text
RETURN collect(affiliation.id) AS ids
