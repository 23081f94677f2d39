// Records $values on the state node. A null removes its property.
MATCH (state:AffilgraphState)
SET state += $values
