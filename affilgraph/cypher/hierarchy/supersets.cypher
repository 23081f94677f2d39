// Superset linking: which units have all of these terms, in their own name or in one above? Each
// entry of $terms lists spellings of which one must occur, so UNI:{Trier} is [['university:trier']].
// Scans :Resolved, as an index on terms would slow every ingest for a rare query.
MATCH (resolved:Resolved)
WITH resolved, [spellings IN $terms WHERE any(term IN resolved.terms WHERE term IN spellings)] AS found
UNWIND found AS spellings
WITH resolved, spellings
WHERE NOT EXISTS {
  (general)-[:SUBSET_OF]->(resolved) WHERE any(term IN general.terms WHERE term IN spellings)
}
MATCH (resolved)-[:MEMBER_OF]->(bearer)
WITH DISTINCT bearer, spellings
MATCH (bearer)<-[:PART_OF*0..]-(unit)
WITH unit, collect(DISTINCT spellings) AS found
WHERE all(spellings IN $terms WHERE spellings IN found)
RETURN unit.id AS id, unit.name AS name
ORDER BY id
