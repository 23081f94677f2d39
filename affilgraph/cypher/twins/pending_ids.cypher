// The strings that wait to be judged as twins, those of one candidate together.
MATCH (affiliation:PendingTwin)
WITH affiliation ORDER BY affiliation.candidate_id, affiliation.unlinked_name
RETURN collect(affiliation.id) AS ids
