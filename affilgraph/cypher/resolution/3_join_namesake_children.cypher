// Conflation: joining parents joins their namesake children. A representation beneath a parent that
// has joined a unit is the same as the one beneath that unit which has its wording and is a superset
// of it. With several such, it joins none.
UNWIND $rows AS id
MATCH (parent:Representation {id: id})
WITH parent, COLLECT {
  MATCH (:Resolved {key: parent.unit_id})-[:SUBSET_OF*1..]->(resident)
  RETURN DISTINCT resident
} AS residents
MATCH (parent)-[:SUBSET_OF*1..]->(child)
WITH DISTINCT parent, residents, child
WHERE child.key = child.unit_id AND NOT EXISTS { (child)-[:SAME_AS {inferred: true}]->() }
WITH child, COLLECT {
  UNWIND [each IN residents WHERE each.wording = child.wording] AS resident
  WITH resident ORDER BY resident.id
  WHERE resident.unit_id <> child.unit_id AND child.registered IS NULL
    AND all(term IN child.terms WHERE term IN parent.terms OR term IN resident.terms)
  WITH resident.unit_id AS unit_id, head(collect(resident)) AS namesake
  RETURN namesake
} AS namesakes
WHERE size(namesakes) = 1
WITH DISTINCT child, namesakes[0] AS namesake
CREATE (child)-[:SAME_AS {reason: 'parents joined', score: 1.0, inferred: true}]->(namesake)
RETURN collect(child.id) AS joined
