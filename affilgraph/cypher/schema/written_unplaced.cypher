// Finds the few written representations that denote no unit, or one of several namesakes.
CREATE INDEX affilgraph_written_unplaced IF NOT EXISTS
FOR (written:Written) ON (written.unplaced)
