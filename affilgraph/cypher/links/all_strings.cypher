// The ids of all strings.
// Scans :Affiliation.
MATCH (affiliation:Affiliation)
RETURN collect(affiliation.id) AS ids
