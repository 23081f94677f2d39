// Finds the records that share a database's id, which may describe one publication.
CREATE INDEX affilgraph_record_source_id IF NOT EXISTS
FOR ()-[record:READ_FROM]-() ON (record.source_id)
