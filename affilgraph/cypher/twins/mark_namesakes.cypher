// Marks the unlinked strings that bear one of these names, since the evidence on them has changed.
UNWIND $names AS name
MATCH (affiliation:Affiliation {unlinked_name: name})
WHERE NOT affiliation:PendingTwin
SET affiliation:PendingTwin
