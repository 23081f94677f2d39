// Notes on publications the institutions and countries of their addresses, for collaborators.
UNWIND $rows AS id
MATCH (publication:Publication {id: id})
CALL (publication) {
  MATCH (publication)-[:HAS_AFFILIATION]->()-[:REPRESENTED_BY]->()-[:MEMBER_OF]->(unit)
  UNWIND unit.top_level_ids AS top_level_id
  WITH DISTINCT top_level_id ORDER BY top_level_id
  WHERE EXISTS { (institution:Unit {id: top_level_id}) WHERE institution.top_level }
  RETURN collect(top_level_id) AS institution_ids
}
CALL (publication) {
  MATCH (publication)-[:HAS_AFFILIATION]->(affiliation)
  UNWIND affiliation.countries AS country
  WITH DISTINCT country ORDER BY country
  RETURN collect(country) AS countries
}
WITH publication, institution_ids, countries
WHERE publication.institution_ids IS NULL
   OR publication.countries <> countries OR publication.institution_ids <> institution_ids
SET publication.institution_ids = institution_ids, publication.countries = countries
