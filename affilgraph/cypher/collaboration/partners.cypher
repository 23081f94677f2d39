// Which units below the top level share the $publications of a unit, as [id, joint publications]?
// The unit $id, those $above it and those beneath it are no partners.
UNWIND $publications AS number
MATCH (publication)
WHERE id(publication) = number
CALL (publication) {
  MATCH (publication)-[:HAS_AFFILIATION]->(affiliation)
  RETURN affiliation AS via
  UNION ALL
  MATCH (publication)-[placement:PLACED_BY_AUTHOR]->(placed)
  WHERE $people AND ($likely OR NOT placement.likely)
  RETURN placed AS via
}
WITH via, collect(publication) AS publications
CALL (via) {
  UNWIND CASE WHEN via:Unit THEN [via]
         ELSE [(via)-[:REPRESENTED_BY]->()-[:MEMBER_OF]->(unit) | unit] END AS named
  MATCH (named)-[edges:PART_OF*0..]->(partner)
  WHERE $likely OR none(edge IN edges WHERE edge.source = 'likely')
  WITH DISTINCT partner
  WHERE NOT partner.top_level AND NOT partner.umbrella
  RETURN partner
}
UNWIND publications AS publication
WITH partner, count(DISTINCT publication) AS joint
WHERE NOT partner.id IN $above AND NOT $id IN COLLECT {
  MATCH (partner)-[edges:PART_OF*]->(above)
  WHERE $likely OR above.top_level OR above.umbrella
    OR none(edge IN edges WHERE edge.source = 'likely')
  RETURN above.id
}
WITH partner, joint ORDER BY joint DESC, partner.name, partner.id
RETURN collect([partner.id, joint]) AS partners
