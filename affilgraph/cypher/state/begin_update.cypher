// Tells readers that counts cannot be trusted. The new generation shows it even to one who
// looks only before and after.
MATCH (state:AffilgraphState)
SET state.status = 'updating', state.generation = state.generation + 1
