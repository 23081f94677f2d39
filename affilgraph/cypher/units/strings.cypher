// The strings that count for the unit $id in $first to $last, the most used first. With $direct,
// only their uses that reach no unit beneath it. Publications can be limited to those $among the
// numbers that counts/publications gives.
MATCH (root:Unit {id: $id})
CALL (root) {
  WITH $likely OR root.top_level OR root.umbrella AS takes_all
  MATCH (root) (()<-[edge:PART_OF WHERE takes_all OR edge.source <> 'likely']-())* (unit)
  RETURN DISTINCT unit
}
CALL (unit) {
  MATCH (unit)<-[:MEMBER_OF]-()<-[:REPRESENTED_BY]-()<-[address:HAS_AFFILIATION]-(publication)
  RETURN publication, address, false AS by_people
  UNION ALL
  MATCH (unit)<-[placement:PLACED_BY_AUTHOR]-(publication)
  WHERE $people AND ($likely OR NOT placement.likely)
  MATCH (publication)-[address:HAS_AFFILIATION]->({id: placement.affiliation_id})
  RETURN publication, address, true AS by_people
}
WITH root, unit, publication, address, by_people
WHERE $first <= coalesce(publication.year, 0) <= $last
  AND ($among IS NULL OR id(publication) IN $among)
WITH root, address, collect(DISTINCT unit) AS units, max(by_people) AS by_people
WHERE NOT $direct OR units = [root]
UNWIND units AS unit
WITH endNode(address) AS affiliation, collect(DISTINCT unit) AS units,
     count(DISTINCT address) AS publications, max(by_people) AS by_people
ORDER BY publications DESC, affiliation.id
WITH collect([affiliation, units, publications, by_people]) AS found
RETURN size(found) AS total, COLLECT {
  UNWIND found[$start..$end] AS each
  WITH each[0] AS affiliation, each[1] AS units, each[2] AS publications, each[3] AS by_people
  RETURN {
    id: affiliation.id,
    affiliation: affiliation.text,
    publications: publications,
    units: [unit IN units | unit {.id, .name}],
    reasons: [
      (affiliation)-[:REPRESENTED_BY]->(written)-[member:MEMBER_OF]->(unit) WHERE unit IN units
      | coalesce(member.reason, head([
          (written)-[step:RESOLVES_TO]->({unit_id: unit.id}) | step.reason]), 'written')
    ] + CASE WHEN by_people THEN ['people'] ELSE [] END
  }
} AS items
