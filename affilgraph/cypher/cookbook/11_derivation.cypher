// How did the most used string beneath $unit get there? A picture.
MATCH (:Unit {id: $unit})<-[:PART_OF*]-()<-[:MEMBER_OF]-()<-[:REPRESENTED_BY]-(affiliation)
WITH affiliation ORDER BY affiliation.publications DESC, affiliation.id LIMIT 1
MATCH placed = (affiliation)-[:REPRESENTED_BY]->()-[:RESOLVES_TO]->()-[:MEMBER_OF]->(unit)
MATCH above = (unit)-[:PART_OF*0..]->()
OPTIONAL MATCH linked = (affiliation)-[:MATCHES]->()
RETURN placed, above, linked
