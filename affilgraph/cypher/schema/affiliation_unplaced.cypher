// Finds the few strings that name no institution.
CREATE INDEX affilgraph_affiliation_unplaced IF NOT EXISTS
FOR (affiliation:Affiliation) ON (affiliation.unplaced)
