// Finds the linked strings that call their institution by one name.
CREATE INDEX affilgraph_affiliation_linked_name IF NOT EXISTS
FOR (affiliation:Affiliation) ON (affiliation.linked_name)
