// Finds a record by its own id, where that is neither its publication's nor a source id.
CREATE INDEX affilgraph_record_id IF NOT EXISTS
FOR ()-[record:READ_FROM]-() ON (record.record_id)
