// Source ids are unique and indexed.
CREATE CONSTRAINT affilgraph_source_id IF NOT EXISTS
FOR (node:Source) REQUIRE node.id IS UNIQUE
