// Affiliation ids are unique and indexed.
CREATE CONSTRAINT affilgraph_affiliation_id IF NOT EXISTS
FOR (node:Affiliation) REQUIRE node.id IS UNIQUE
