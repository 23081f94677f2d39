// A unit, discovered or from the registry, is found by its id.
CREATE CONSTRAINT affilgraph_unit_id IF NOT EXISTS
FOR (unit:Unit) REQUIRE unit.id IS UNIQUE
