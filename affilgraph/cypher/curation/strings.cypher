// Those of these strings that the graph has, with their units and how they came to be there.
UNWIND $ids AS id
MATCH (affiliation:Affiliation {id: id})
RETURN id, affiliation.text AS text, affiliation.publications AS publications,
       affiliation.first_year AS first_year,
       COLLECT {
         MATCH (affiliation)-[:REPRESENTED_BY]->()-[:MEMBER_OF]->(unit)
         RETURN DISTINCT unit.id AS unit_id ORDER BY unit_id
       } AS unit_ids,
       EXISTS { (affiliation)-[:REPRESENTED_BY]->({unplaced: true}) } AS ambiguous,
       EXISTS { (affiliation)-[:REPRESENTED_BY]->()-[:MEMBER_OF {reason: 'doubtful'}]->() } AS doubtful
