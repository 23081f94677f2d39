// The files, the registry and the units that the graph holds.
MATCH (state:AffilgraphState)
CALL () {
  MATCH (unit:Unit {top_level: true})
  WHERE unit.publications > 0
  RETURN count(unit) AS institutions,
         sum(reduce(n = 0.0, share IN unit.year_address_shares | n + share)) AS fractional
}
RETURN state.registry AS registry, state.method AS method, institutions, fractional,
       COUNT {
         MATCH (unit:Unit {top_level: false}) WHERE unit.publications > 0 AND NOT unit.umbrella
       } AS units,
       COUNT { MATCH (:Organization) } AS organizations,
       COLLECT {
         MATCH (source:Source)
         RETURN source {.id, .name, .records} ORDER BY source.name, source.id
       } AS sources
