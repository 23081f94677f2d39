// Which other units may these be the same as, by evidence that was too weak or was refused? A curator
// has not set them apart. Each is as in largest_units.cypher.
UNWIND $ids AS id
MATCH (:Unit {id: id})<-[:MEMBER_OF]-(main:Resolved {key: id})-[same:SAME_AS]->()-[:MEMBER_OF]->(unit)
WHERE unit.id <> id AND same.inferred IS NULL
RETURN id, same.score AS score, same.reason AS reason, [
  unit.id, unit.name, unit.kind, coalesce(unit.publications, 0), unit:Organization, unit.country,
  unit.city, unit.top_level_ids, [(unit)-[:PART_OF]->(parent) | parent.id]
] AS other
