// Every address at or beneath the units $ids on a publication with at most $max_addresses, as
// [the units that its string names, those in which $people place it, document type, mentions].
// Mentions are as in mentions.cypher.
UNWIND $ids AS id
MATCH (:Unit {id: id})<-[:PART_OF*0..]-(unit)
WITH DISTINCT unit
CALL (unit) {
  MATCH (unit)<-[:MEMBER_OF]-()<-[:REPRESENTED_BY]-(affiliation)
  RETURN affiliation
  UNION ALL
  MATCH (unit)<-[placement:PLACED_BY_AUTHOR]-()
  WHERE $people
  MATCH (affiliation:Affiliation {id: placement.affiliation_id})
  RETURN affiliation
}
WITH DISTINCT affiliation
WITH affiliation, [(affiliation)-[:REPRESENTED_BY]->()-[:MEMBER_OF]->(named) | named.id] AS units
MATCH (affiliation)<-[address:HAS_AFFILIATION]-(publication)
WHERE $max_addresses IS NULL OR publication.address_count <= $max_addresses
WITH units,
     CASE WHEN $people THEN [
       (publication)-[placement:PLACED_BY_AUTHOR]->(placed)
       WHERE placement.affiliation_id = affiliation.id AND ($likely OR NOT placement.likely)
       | placed.id
     ] ELSE [] END AS by_people,
     CASE WHEN $by_type THEN publication.document_type END AS document_type,
     collect([
       id(publication),
       coalesce(publication.year, 0),
       coalesce(publication.citations, -1),
       publication.address_count,
       coalesce(address.author_share, -1)
     ]) AS mentions
RETURN collect([units, by_people, document_type, mentions]) AS addresses
