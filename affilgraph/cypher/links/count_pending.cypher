// How many strings wait to be linked.
MATCH (affiliation:PendingAffiliation)
RETURN count(affiliation) AS pending
