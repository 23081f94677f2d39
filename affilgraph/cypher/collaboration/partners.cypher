// Who shares publications of $first to $last with the unit $id, as [id, joint publications]:
// $institutions, or else units below the top level. Nothing above or beneath the unit counts.
MATCH (root:Unit {id: $id})<-[:PART_OF*0..]-(unit)
WITH DISTINCT root, unit
MATCH (unit)<-[:MEMBER_OF]-()<-[:REPRESENTED_BY]-()<-[:HAS_AFFILIATION]-(publication)
WHERE $first <= coalesce(publication.year, 0) <= $last
WITH DISTINCT root, publication
MATCH (publication)-[:HAS_AFFILIATION]->(affiliation)
WITH root, affiliation, collect(publication) AS publications
CALL (affiliation) {
  MATCH (affiliation)-[:REPRESENTED_BY]->()-[:MEMBER_OF]->(named)
  MATCH (named)-[:PART_OF*0..]->(partner)
  WITH DISTINCT partner
  WHERE partner.top_level = $institutions AND NOT partner.umbrella
  RETURN partner
}
UNWIND publications AS publication
WITH root, partner, count(DISTINCT publication) AS joint
WHERE NOT root IN COLLECT { MATCH (partner)-[:PART_OF*0..]->(above) RETURN DISTINCT above }
  AND NOT partner IN COLLECT { MATCH (root)-[:PART_OF*]->(above) RETURN DISTINCT above }
WITH partner, joint ORDER BY joint DESC, partner.name, partner.id
RETURN collect([partner.id, joint]) AS partners
