// The written representations of a block are read together.
CREATE INDEX affilgraph_written_block IF NOT EXISTS
FOR (written:Written) ON (written.block)
