// What have the decisions put into their own block? With each representation, its fingerprint if
// one may $trust it, the blocks that it reaches into, and the strings that it stands for.
CALL () {
  MATCH (stored:Written {block: $block}) RETURN stored
  UNION ALL
  MATCH (stored:Representation) WHERE stored.id STARTS WITH $block + '/' RETURN stored
}
RETURN stored.id AS id, CASE WHEN $trust THEN stored.fingerprint END AS fingerprint,
       coalesce(stored.blocks, []) AS blocks,
       [(stored)<-[:REPRESENTED_BY]-(affiliation) | affiliation.id] AS strings
