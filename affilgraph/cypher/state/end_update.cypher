// Tells readers that counts are right again, unless the writer has lost its lock meanwhile.
MATCH (state:AffilgraphState {writer: $writer})
SET state.status = 'ready'
REMOVE state.momentary, state.restoring
RETURN state.generation AS generation
