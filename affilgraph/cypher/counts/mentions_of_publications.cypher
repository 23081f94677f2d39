// Every address of the publications $ids that names a unit, in the form of mentions.cypher.
UNWIND $ids AS id
MATCH (publication:Publication {id: id})-[address:HAS_AFFILIATION]->(affiliation)
WITH publication, address,
     [(affiliation)-[:REPRESENTED_BY]->()-[:MEMBER_OF]->(named) | named.id] AS units
WHERE units <> []
WITH units, collect([
  id(publication),
  coalesce(publication.year, 0),
  coalesce(publication.citations, -1),
  publication.address_count,
  coalesce(address.author_share, -1)
]) AS mentions
RETURN collect([units, mentions]) AS addresses
