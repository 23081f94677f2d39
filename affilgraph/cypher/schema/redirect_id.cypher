// An id that no unit has any more is found by itself.
CREATE CONSTRAINT affilgraph_redirect_id IF NOT EXISTS
FOR (redirect:Redirect) REQUIRE redirect.id IS UNIQUE
