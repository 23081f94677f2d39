// Finds the units that have a suggested faculty, with the publications at stake.
CREATE INDEX affilgraph_unit_suggestion IF NOT EXISTS
FOR (unit:Unit) ON (unit.best_suggestion, unit.publications)
