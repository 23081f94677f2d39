// Finds the unlinked strings that may name one organisation.
CREATE INDEX affilgraph_affiliation_candidate IF NOT EXISTS
FOR (affiliation:Affiliation) ON (affiliation.candidate_id)
