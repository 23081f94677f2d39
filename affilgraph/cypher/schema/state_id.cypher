// There is one state node, however many processes open a new graph at once.
CREATE CONSTRAINT affilgraph_state_id IF NOT EXISTS
FOR (state:AffilgraphState) REQUIRE state.id IS UNIQUE
