// Values for the cookbook's parameters: the largest institution, over all of its years, with its
// city and two of its names that were joined.
MATCH (top:Unit {top_level: true})
WHERE top.publications > 0
WITH top ORDER BY top.publications DESC, top.id LIMIT 1
WITH top, COLLECT {
  MATCH (top)<-[:PART_OF*0..]-()<-[:MEMBER_OF]-(one)-[:SAME_AS {outcome: 'contracted'}]->(other)
  RETURN [one.name, other.name] ORDER BY one.publications DESC, one.id LIMIT 1
} + [[top.name, top.name]] AS pairs
RETURN top.id AS unit, top.name AS name, top.first_year AS from_year, top.last_year AS to_year,
       coalesce(top.city, '') AS place, pairs[0][0] AS spelling, pairs[0][1] AS other_spelling
