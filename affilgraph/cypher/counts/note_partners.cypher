// Notes on publications the top levels and countries of their addresses, for collaborators.
UNWIND $rows AS id
MATCH (publication:Publication {id: id})
CALL (publication) {
  MATCH (publication)-[:HAS_AFFILIATION]->()-[:REPRESENTED_BY]->()-[:MEMBER_OF]->(unit)
  UNWIND unit.top_level_ids AS top_level_id
  WITH DISTINCT top_level_id ORDER BY top_level_id
  RETURN collect(top_level_id) AS top_level_ids
}
CALL (publication) {
  MATCH (publication)-[:HAS_AFFILIATION]->(affiliation)
  UNWIND affiliation.countries AS country
  WITH DISTINCT country ORDER BY country
  RETURN collect(country) AS countries
}
WITH publication, top_level_ids, countries
WHERE publication.countries IS NULL
   OR publication.countries <> countries OR publication.top_level_ids <> top_level_ids
SET publication.top_level_ids = top_level_ids, publication.countries = countries
