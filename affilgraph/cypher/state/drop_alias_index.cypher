// Format 2 found a joined unit's id by a property of its own.
DROP INDEX affilgraph_resolved_alias IF EXISTS
