// Every edge on the way up from the units $ids, with why it is there.
UNWIND $ids AS id
MATCH (:Unit {id: id})-[:PART_OF*0..]->(child)
WITH DISTINCT child
MATCH (child)-[edge:PART_OF]->(parent)
RETURN collect(edge {.source, .support, .first_year, .last_year, .probability, .reasons,
                     child: child.id, parent: parent.id}) AS edges,
       collect(DISTINCT parent {.id, .name, .kind, .top_level, .umbrella}) AS parents
