// Every publication with its records, and the units that its addresses name.
// Scans :Publication.
MATCH (publication:Publication)
WHERE publication.id IS NOT NULL
WITH publication
ORDER BY publication.id
RETURN [(publication)-[read:READ_FROM]->() | read.record] AS records,
       [(publication)-[:HAS_AFFILIATION]->()-[:REPRESENTED_BY]->()-[:MEMBER_OF]->(unit) | unit.id]
         AS unit_ids
