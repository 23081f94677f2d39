// Finds the unlinked strings that call their institution by one name.
CREATE INDEX affilgraph_affiliation_unlinked_name IF NOT EXISTS
FOR (affiliation:Affiliation) ON (affiliation.unlinked_name)
