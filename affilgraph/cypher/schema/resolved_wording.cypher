// Finds the namesakes of a curated unit in its institution.
CREATE INDEX affilgraph_resolved_wording IF NOT EXISTS
FOR (resolved:Resolved) ON (resolved.wording, resolved.block)
