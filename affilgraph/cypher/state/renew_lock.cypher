// Extends the writer's lease. No row means that another writer has taken over.
MATCH (state:AffilgraphState)
SET state.id = state.id
WITH state WHERE state.writer = $writer
SET state.lease_until = datetime.realtime() + duration({seconds: $seconds})
RETURN state.lease_until AS until
