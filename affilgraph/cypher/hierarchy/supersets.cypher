// Superset linking: which units have a representation with all of these terms? Each entry of
// $terms lists spellings of which one must occur, so UNI:{Trier} is [['university:trier']].
// Scans :Resolved, as an index on terms would slow every ingest for a rare query.
MATCH (resolved:Resolved)
WHERE all(spellings IN $terms WHERE any(term IN resolved.terms WHERE term IN spellings))
MATCH (resolved)-[:MEMBER_OF]->(unit:Unit)
RETURN DISTINCT unit.id AS id, unit.name AS name
ORDER BY id
