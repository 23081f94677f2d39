// The $publications, as counts/publications numbers them, grouped by the countries and institutions
// of their addresses. A graph of format 1 has no notes of those until its next update.
UNWIND $publications AS number
MATCH (publication)
WHERE id(publication) = number
WITH coalesce(publication.countries, COLLECT {
       MATCH (publication)-[:HAS_AFFILIATION]->(affiliation)
       UNWIND affiliation.countries AS country
       RETURN DISTINCT country
     }) AS countries,
     coalesce(publication.institution_ids, COLLECT {
       MATCH (publication)-[:HAS_AFFILIATION]->()-[:REPRESENTED_BY]->()-[:MEMBER_OF]->(unit)
       UNWIND unit.top_level_ids AS top_level_id
       MATCH (institution:Unit {id: top_level_id}) WHERE institution.top_level
       RETURN DISTINCT top_level_id
     }) AS institution_ids,
     count(*) AS publications
RETURN collect([countries, institution_ids, publications]) AS groups
