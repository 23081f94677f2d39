// Marks the strings that a decision is about for linking anew.
UNWIND $ids AS id
MATCH (affiliation:Affiliation {id: id})
SET affiliation:PendingAffiliation
