// Conflation: joining parents joins their namesake children. A representation beneath a parent that
// has joined a unit is the same as the one beneath that unit which has its wording and is a superset
// of it. With several such, it joins none.
// Scans :JoinedParent.
MATCH (parent:JoinedParent)-[:MEMBER_OF]->(unit:PendingUnit)
WHERE EXISTS { (parent)-[:SUBSET_OF]->() }
WITH parent, COLLECT {
  MATCH (unit)<-[:MEMBER_OF]-(main:Resolved {key: unit.id})-[:SUBSET_OF*1..]->(resident)
  WHERE main.borrowed IS NULL AND main <> parent
  RETURN DISTINCT resident
} AS residents
MATCH (parent)-[:SUBSET_OF*1..]->(child)
WITH DISTINCT parent, residents, child
WHERE NOT EXISTS {
  (child)-[same:SAME_AS {outcome: 'contracted'}]->() WHERE same.reason <> 'parents joined'
}
WITH child, COLLECT {
  UNWIND [each IN residents WHERE each.wording = child.wording AND each <> child] AS resident
  WITH resident ORDER BY resident.id
  WHERE all(term IN child.terms WHERE term IN parent.terms OR term IN resident.terms)
    AND NOT EXISTS { (child)-[:DISTINCT_FROM]-(other) WHERE other.key = resident.key }
  MATCH (resident)-[:MEMBER_OF]->(its_unit)
  WITH its_unit, head(collect(resident)) AS namesake
  RETURN namesake
} AS namesakes
WITH child, CASE size(namesakes) WHEN 1 THEN namesakes ELSE [] END AS wanted, COLLECT {
  MATCH (child)-[former:SAME_AS {reason: 'parents joined'}]->() RETURN former
} AS formers
WHERE wanted <> [former IN formers | endNode(former)]
SET child:PendingResolved
FOREACH (former IN formers | DELETE former)
FOREACH (namesake IN wanted |
  CREATE (child)-[:SAME_AS {reason: 'parents joined', score: 1.0}]->(namesake))
