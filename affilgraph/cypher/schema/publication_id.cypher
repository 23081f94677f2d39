// Publication ids are unique and indexed.
CREATE CONSTRAINT affilgraph_publication_id IF NOT EXISTS
FOR (node:Publication) REQUIRE node.id IS UNIQUE
