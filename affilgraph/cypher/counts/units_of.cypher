// Which units do these strings name?
UNWIND $rows AS id
MATCH (:Affiliation {id: id})-[:REPRESENTED_BY]->()-[:MEMBER_OF]->(unit)
RETURN collect(DISTINCT unit.id) AS ids
