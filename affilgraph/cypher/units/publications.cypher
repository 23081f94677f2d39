// The publications that count for the units $ids in $first to $last, with the addresses through
// which they do. They can be limited to those placed no further down ($direct), to those with an
// address in $with_country, and to those $among the numbers that counts/publications gives.
UNWIND $ids AS id
MATCH (root:Unit {id: id})
CALL (root) {
  WITH $likely OR root.top_level OR root.umbrella AS takes_all
  MATCH (root) (()<-[edge:PART_OF WHERE takes_all OR edge.source <> 'likely']-())* (unit)
  RETURN DISTINCT unit
}
WITH DISTINCT unit
CALL (unit) {
  MATCH (unit)<-[:MEMBER_OF]-()<-[:REPRESENTED_BY]-()<-[address:HAS_AFFILIATION]-(publication)
  RETURN publication, address
  UNION ALL
  MATCH (unit)<-[placement:PLACED_BY_AUTHOR]-(publication)
  WHERE $people AND ($likely OR NOT placement.likely)
  MATCH (publication)-[address:HAS_AFFILIATION]->({id: placement.affiliation_id})
  RETURN publication, address
}
WITH unit, publication, address
WHERE $first <= coalesce(publication.year, 0) <= $last
  AND ($among IS NULL OR id(publication) IN $among)
WITH publication, collect(DISTINCT address) AS addresses, min(unit.id IN $ids) AS direct
WHERE (direct OR NOT $direct)
  AND CASE WHEN $with_country IS NULL THEN true ELSE
    true IN [(publication)-[:HAS_AFFILIATION]->(other) | $with_country IN other.countries] END
WITH publication, addresses
ORDER BY coalesce(CASE $order WHEN 'year' THEN publication.year ELSE publication.citations END, -1) DESC,
         publication.id
WITH collect({publication: publication, addresses: addresses}) AS found
RETURN size(found) AS total, COLLECT {
  UNWIND found[$start..$end] AS each
  WITH each.publication AS publication, each.addresses AS addresses
  RETURN publication {
    .id, .doi, .title, .year, .citations, .document_type, .address_count,
    addresses: COLLECT {
      UNWIND addresses AS address
      WITH address, endNode(address) AS affiliation ORDER BY address.position
      RETURN {
        text: affiliation.text,
        author_share: address.author_share,
        units: [(affiliation)-[:REPRESENTED_BY]->()-[:MEMBER_OF]->(unit) | unit {.id, .name}],
        placements: [
          (publication)-[placement:PLACED_BY_AUTHOR]->(unit)
          WHERE $people AND placement.affiliation_id = affiliation.id
            AND ($likely OR NOT placement.likely)
          | placement {.author, .support, .staff_list, id: unit.id, name: unit.name}
        ]
      }
    }
  }
} AS items
