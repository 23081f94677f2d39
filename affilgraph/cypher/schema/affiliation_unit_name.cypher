// Finds the linked strings that call a unit by one name.
CREATE INDEX affilgraph_affiliation_unit_name IF NOT EXISTS
FOR (affiliation:Affiliation) ON (affiliation.unit_name)
