// Conflation: makes each representation a member of its unit. Blocks that give the same key share
// the unit, and a key that is a ROR id finds the organisation. Returns all these units, and for the
// representations that have changed theirs, the former units and the strings that follow them.
UNWIND $rows AS id
MATCH (resolved:Representation {id: id})
OPTIONAL MATCH (resolved)-[membership:MEMBER_OF]->(former)
WITH resolved, membership, former, coalesce(former.id, '') <> coalesce(resolved.unit_id, '') AS moves
CALL (resolved, membership, moves) {
  WITH * WHERE moves
  DELETE membership
  WITH resolved WHERE resolved.unit_id IS NOT NULL
  MERGE (unit:Unit {id: resolved.unit_id})
  CREATE (resolved)-[:MEMBER_OF]->(unit)
}
RETURN collect(DISTINCT resolved.unit_id) AS units,
       collect(DISTINCT CASE WHEN moves THEN former.id END) AS former_units,
       collect(nullIf([(resolved)<-[step:RESOLVES_TO|MAY_MEAN]-(written)
                       WHERE moves OR step:MAY_MEAN | written.id], [])) AS written
