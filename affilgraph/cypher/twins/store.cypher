// Stores each string's twin as [organisation, reason], and marks it for linking if that is news.
UNWIND $rows AS row
MATCH (affiliation:Affiliation {id: row.id})
REMOVE affiliation:PendingTwin
WITH affiliation, row WHERE coalesce(affiliation.twin, []) <> coalesce(row.twin, [])
SET affiliation.twin = row.twin, affiliation:PendingAffiliation
