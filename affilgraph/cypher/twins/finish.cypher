// Takes the mark from up to $limit strings that need not be judged again.
MATCH (affiliation:PendingTwin)
WITH affiliation LIMIT $limit
REMOVE affiliation:PendingTwin
RETURN count(*) AS done
