// Finds the records that share title, year and first author, which may describe one publication.
CREATE INDEX affilgraph_record_title_key IF NOT EXISTS
FOR ()-[record:READ_FROM]-() ON (record.title_key)
