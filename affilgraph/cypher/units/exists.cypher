// Which unit has the id $id, or has taken it in? And did a unit that is gone have it?
RETURN coalesce(
  COLLECT { MATCH (unit:Unit {id: $id}) RETURN coalesce(unit.merged_into, unit.id) }[0],
  COLLECT { MATCH (:Resolved {key: $id})-[:MEMBER_OF]->(unit) RETURN unit.id ORDER BY unit.id }[0]
) AS now, EXISTS { (:Redirect {id: $id}) } AS formerly
