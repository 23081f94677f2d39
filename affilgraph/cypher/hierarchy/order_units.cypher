// Carries the cover edges between members over to their units: one PART_OF for each pair. Several
// covers may rest on the same publications, so the support is the largest of theirs, not the sum.
// An edge of the registry only gains or loses its support.
UNWIND $rows AS id
MATCH (unit:Unit {id: id})
CALL (unit) {
  MATCH (unit)<-[:MEMBER_OF]-()<-[cover:SUBSET_OF]-()-[:MEMBER_OF]->(parent)
  WHERE parent <> unit
  WITH parent, cover
  ORDER BY cover.source = 'curator' DESC, cover.source = 'chart' DESC, cover.support DESC,
           cover.source
  WITH parent, head(collect(cover.source)) AS source, max(cover.support) AS support,
       min(cover.first_year) AS first_year, max(cover.last_year) AS last_year
  MERGE (unit)-[edge:PART_OF]->(parent)
  SET edge.source = CASE
        WHEN edge.source = 'ror' THEN 'ror'
        WHEN source = 'ror' THEN 'completed'
        ELSE source
      END,
      edge.support = support, edge.first_year = first_year, edge.last_year = last_year
  RETURN collect(parent) AS parents
}
MATCH (unit)-[edge:PART_OF]->(former)
WHERE NOT former IN parents
SET former:PendingUnit
REMOVE edge.support, edge.first_year, edge.last_year
WITH edge
WHERE edge.source <> 'ror'
DELETE edge
