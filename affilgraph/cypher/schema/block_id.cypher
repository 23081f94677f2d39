// Block ids are unique and indexed.
CREATE CONSTRAINT affilgraph_block_id IF NOT EXISTS
FOR (node:Block) REQUIRE node.id IS UNIQUE
