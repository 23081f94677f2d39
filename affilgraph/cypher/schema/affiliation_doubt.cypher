// Finds the strings whose links need review, with the publications at stake.
CREATE INDEX affilgraph_affiliation_doubt IF NOT EXISTS
FOR (affiliation:Affiliation) ON (affiliation.doubt, affiliation.publications)
