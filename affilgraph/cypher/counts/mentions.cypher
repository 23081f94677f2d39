// Every address at or beneath the units $ids, as [all the units that its string names, mentions].
// A mention is [publication, year or 0, citations or -1, addresses, author share or -1].
UNWIND $ids AS id
MATCH (:Unit {id: id})<-[:PART_OF*0..]-(unit)
WITH DISTINCT unit
MATCH (unit)<-[:MEMBER_OF]-()<-[:REPRESENTED_BY]-(affiliation)
WITH DISTINCT affiliation
WITH affiliation, [(affiliation)-[:REPRESENTED_BY]->()-[:MEMBER_OF]->(named) | named.id] AS units
MATCH (affiliation)<-[address:HAS_AFFILIATION]-(publication)
WITH units, collect([
  id(publication),
  coalesce(publication.year, 0),
  coalesce(publication.citations, -1),
  publication.address_count,
  coalesce(address.author_share, -1)
]) AS mentions
RETURN collect([units, mentions]) AS addresses
