// Tells readers that counts cannot be trusted, and whether that is only for the $moment of a
// commit. The new generation shows it even to one who looks only before and after.
MATCH (state:AffilgraphState)
SET state.momentary = $moment AND state.status = 'ready',
    state.status = 'updating', state.generation = state.generation + 1
