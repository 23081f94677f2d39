// An id that has joined another unit keeps answering.
CREATE INDEX affilgraph_resolved_alias IF NOT EXISTS
FOR (resolved:Resolved) ON (resolved.alias)
