// Every entry of the curators' log, as JSON.
MATCH (decision:Decision)
RETURN collect(decision.record) AS records
