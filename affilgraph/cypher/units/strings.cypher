// The strings that count for the unit $id in $first to $last, the most used first.
// With $direct, only those that name no unit beneath it.
MATCH (root:Unit {id: $id})<-[:PART_OF*0..]-(unit)
WITH DISTINCT root, unit
MATCH (unit)<-[:MEMBER_OF]-()<-[:REPRESENTED_BY]-(affiliation)
WITH root, affiliation, collect(DISTINCT unit) AS units
WHERE NOT $direct OR units = [root]
MATCH (affiliation)<-[:HAS_AFFILIATION]-(publication)
WHERE $first <= coalesce(publication.year, 0) <= $last
WITH affiliation, units, count(publication) AS publications
ORDER BY publications DESC, affiliation.id
WITH collect({affiliation: affiliation, units: units, publications: publications}) AS found
RETURN size(found) AS total, COLLECT {
  UNWIND found[$start..$end] AS each
  WITH each.affiliation AS affiliation, each.units AS units, each.publications AS publications
  RETURN {
    id: affiliation.id,
    affiliation: affiliation.text,
    publications: publications,
    units: [unit IN units | unit {.id, .name}],
    reasons: [
      (affiliation)-[:REPRESENTED_BY]->()-[step:RESOLVES_TO]->()-[:MEMBER_OF]->(unit)
      WHERE unit IN units | step.reason
    ]
  }
} AS items
