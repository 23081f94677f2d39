// The records of each publication that a user's table gave an id.
// Scans :Publication or :READ_FROM.
MATCH (publication:Publication)
WITH [(publication)-[read:READ_FROM]->() | read.record] AS records
WHERE any(record IN records WHERE record CONTAINS '"given_id":')
RETURN records
