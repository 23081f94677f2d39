// Takes the writer's lock if it is free, has lapsed, or was left behind by this same writer.
MATCH (state:AffilgraphState)
// Writing first makes Neo4j lock the node, so that two takers cannot both see it free.
SET state.id = state.id
WITH state, state.writer IS NULL OR state.writer = $writer
            OR state.lease_until < datetime.realtime() AS free
FOREACH (_ IN CASE WHEN free THEN [1] ELSE [] END |
  SET state.writer = $writer, state.writer_name = $name,
      state.lease_until = datetime.realtime() + duration({seconds: $seconds}))
RETURN free AS taken, state.writer_name AS holder
