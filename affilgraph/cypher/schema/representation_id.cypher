// A representation, written or resolved, is found by its id.
CREATE CONSTRAINT affilgraph_representation_id IF NOT EXISTS
FOR (representation:Representation) REQUIRE representation.id IS UNIQUE
