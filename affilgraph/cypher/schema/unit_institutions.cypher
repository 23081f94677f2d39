// Finds the institutions that have publications, without passing the rest of the registry.
CREATE INDEX affilgraph_unit_institutions IF NOT EXISTS
FOR (unit:Unit) ON (unit.top_level, unit.publications)
