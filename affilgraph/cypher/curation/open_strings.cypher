// What the queue needs to know of these strings to order and group them, in the order given.
UNWIND $ids AS id
MATCH (affiliation:Affiliation {id: id})
RETURN collect([
  id, affiliation.text, affiliation.publications, affiliation.first_year, affiliation.doubt,
  [(affiliation)-[link:MATCHES]->(organization) | [link.score, organization.id, link.text]],
  [(affiliation)-[:LOCATED_IN]->(place) | place.id],
  [(affiliation)-[:REPRESENTED_BY]->()-[:MEMBER_OF]->(unit) | unit.id]
]) AS strings
