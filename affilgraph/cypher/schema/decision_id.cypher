// An entry of the curators' log is found by its id.
CREATE CONSTRAINT affilgraph_decision_id IF NOT EXISTS
FOR (decision:Decision) REQUIRE decision.id IS UNIQUE
