// Finds the few units that were denied a parent to avoid a cycle.
CREATE INDEX affilgraph_unit_contested IF NOT EXISTS
FOR (unit:Unit) ON (unit.contested)
