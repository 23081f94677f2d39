// Deletes discovered units. Returns their parents and children,
// and the written forms that were their members, with their strings.
UNWIND $rows AS id
MATCH (unit:Unit {id: id})
WITH unit, [(unit)-[:PART_OF]->(parent) | parent.id] AS parents,
     [(unit)<-[:PART_OF]-(child) | child.id] AS children,
     [(unit)<-[:MEMBER_OF]-(written) | written.id] AS written,
     [(unit)<-[:MEMBER_OF]-()<-[:REPRESENTED_BY]-(affiliation) | affiliation.id] AS strings
DETACH DELETE unit
RETURN collect(parents) AS parents, collect(children) AS children, collect(written) AS written,
       collect(strings) AS strings
