// Frees the writer's lock, if this writer still holds it.
MATCH (state:AffilgraphState {writer: $writer})
REMOVE state.writer, state.writer_name, state.lease_until
