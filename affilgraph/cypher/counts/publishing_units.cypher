// How many of the units $ids have a publication of $first to $last with one of the vendors'
// $document_types, if given, and with at most $max_addresses.
UNWIND $ids AS id
MATCH (root:Unit {id: id})
WHERE EXISTS {
  MATCH (root)<-[:PART_OF*0..]-(unit)
  MATCH (unit)<-[:MEMBER_OF]-()<-[:REPRESENTED_BY]-()<-[:HAS_AFFILIATION]-(publication)
  WHERE $first <= coalesce(publication.year, 0) <= $last
    AND ($document_types IS NULL OR coalesce(publication.document_type, '') IN $document_types)
    AND ($max_addresses IS NULL OR publication.address_count <= $max_addresses)
}
RETURN count(*) AS total
