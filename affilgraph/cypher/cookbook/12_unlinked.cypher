// Which of the most used strings have no link to ROR?
// Scans :Affiliation.
MATCH (affiliation:Affiliation)
WHERE NOT EXISTS { (affiliation)-[:MATCHES]->() }
RETURN affiliation.text AS string, affiliation.publications AS publications
ORDER BY publications DESC, string LIMIT 100
