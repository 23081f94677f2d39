// Removes what was derived from strings, but for the written representations that they keep, and a
// curator's. Returns the blocks and units of those that they lose.
UNWIND $rows AS row
MATCH (affiliation:Affiliation {id: row.id})-[derived:MATCHES|LOCATED_IN|REPRESENTED_BY|OVERRULED]->(target)
WHERE NOT (target:Written AND (target.id IN row.written_ids OR target.block = $own_block))
DELETE derived
WITH affiliation, target WHERE target:Written
RETURN collect(DISTINCT target.block) AS blocks,
       collect([(target)-[:MEMBER_OF]->(unit) | unit.id]) AS units
