// Stores each string's twin as [organisation, reason], and returns those for which that is news.
UNWIND $rows AS row
MATCH (affiliation:Affiliation {id: row.id})
WHERE coalesce(affiliation.twin, []) <> coalesce(row.twin, [])
SET affiliation.twin = row.twin
RETURN collect(affiliation.id) AS changed
