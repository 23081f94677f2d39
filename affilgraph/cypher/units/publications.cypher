// The publications that count for the units $ids in $first to $last, with the addresses through
// which they do. They can be limited to those placed no further down ($direct), to those with an
// address in $with_country, and to those $among the numbers that collaboration/of_units gives.
UNWIND $ids AS id
MATCH (:Unit {id: id})<-[:PART_OF*0..]-(unit)
WITH DISTINCT unit
MATCH (unit)<-[:MEMBER_OF]-()<-[:REPRESENTED_BY]-()<-[address:HAS_AFFILIATION]-(publication)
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
        units: [(affiliation)-[:REPRESENTED_BY]->()-[:MEMBER_OF]->(unit) | unit.id]
      }
    }
  }
} AS items
