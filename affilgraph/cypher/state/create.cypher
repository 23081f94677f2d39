// Claims an empty graph. Format 0 says that no migration has run yet.
MERGE (state:AffilgraphState {id: 'state'})
ON CREATE SET state.format = 0, state.status = 'ready', state.generation = 0, state.schema = []
