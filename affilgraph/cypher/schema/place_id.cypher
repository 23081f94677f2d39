// Place ids are unique and indexed.
CREATE CONSTRAINT affilgraph_place_id IF NOT EXISTS
FOR (node:Place) REQUIRE node.id IS UNIQUE
