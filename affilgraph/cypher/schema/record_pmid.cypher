// Finds the records that share a PMID, which may describe one publication.
CREATE INDEX affilgraph_record_pmid IF NOT EXISTS
FOR ()-[record:READ_FROM]-() ON (record.pmid)
