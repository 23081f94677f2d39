// Every distinct input string, with its organisations (best first) and the units that it names.
// Scans :Affiliation.
MATCH (affiliation:Affiliation)
WHERE affiliation.id IS NOT NULL
WITH affiliation
ORDER BY affiliation.id
RETURN affiliation.text AS affiliation,
       affiliation.publications AS publications,
       COLLECT {
         MATCH (affiliation)-[match:MATCHES]->(organization)
         RETURN organization.id ORDER BY match.rank
       } AS ror_ids,
       [(affiliation)-[:REPRESENTED_BY]->()-[:MEMBER_OF]->(unit) | unit.id] AS unit_ids
