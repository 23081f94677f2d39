// Stores the redirects that redirects_for.cypher gave. An id keeps its first one.
UNWIND $rows AS row
MERGE (redirect:Redirect {id: row.id})
ON CREATE SET redirect = row, redirect.strict = $strict
