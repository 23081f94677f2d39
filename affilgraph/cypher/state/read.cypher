// The graph's format, whether it is being updated, and whether a writer is alive.
MATCH (state:AffilgraphState)
RETURN properties(state) AS state,
       coalesce(state.lease_until > datetime.realtime(), false) AS writer_alive
