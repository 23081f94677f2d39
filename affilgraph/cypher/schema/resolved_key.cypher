// Finds the representations that a decision names, and an id that has joined another unit.
CREATE INDEX affilgraph_resolved_key IF NOT EXISTS
FOR (resolved:Resolved) ON (resolved.key)
