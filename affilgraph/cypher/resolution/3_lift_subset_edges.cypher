// Lifts the cover edges between members to their units: one PART_OF for each pair. Several covers
// may rest on the same publications, so the support is the largest of theirs, not the sum. A unit
// that is left with no parent lies directly beneath its top levels. An edge of the registry only
// gains or loses its support.
UNWIND $rows AS id
MATCH (unit:Unit {id: id})
CALL (unit) {
  MATCH (unit)<-[:MEMBER_OF]-(member)<-[cover:SUBSET_OF]-()-[:MEMBER_OF]->(parent)
  WHERE parent <> unit
    AND (member.alias IS NULL OR NOT EXISTS { (member)-[:SAME_AS {reason: 'parents joined'}]->() })
  WITH parent, cover
  ORDER BY cover.source = 'curator' DESC, cover.source = 'chart' DESC, cover.support DESC,
           cover.source
  WITH parent, head(collect(cover)) AS best, max(cover.support) AS support,
       min(cover.first_year) AS first_year, max(cover.last_year) AS last_year
  MERGE (unit)-[edge:PART_OF]->(parent)
  SET edge.source = CASE
        WHEN edge.source = 'ror' THEN 'ror'
        WHEN best.source = 'ror' THEN 'completed'
        ELSE best.source
      END,
      edge.support = support, edge.first_year = first_year, edge.last_year = last_year,
      edge.probability = best.probability, edge.reasons = best.reasons
  RETURN collect(parent) AS parents
}
CALL (unit, parents) {
  WITH unit WHERE parents = [] AND NOT unit:Organization
  MATCH (unit)<-[:MEMBER_OF]-(main:Resolved {key: unit.id, minimal: false})
  UNWIND main.top_level_keys AS key
  MATCH (top:Unit {id: key})
  MERGE (unit)-[edge:PART_OF]->(top)
  SET edge = {source: 'subset', support: 0}
  RETURN collect(top) AS tops
}
MATCH (unit)-[edge:PART_OF]->(former)
WHERE NOT former IN parents + tops
SET former:PendingUnit
REMOVE edge.support, edge.first_year, edge.last_year
WITH edge
WHERE edge.source <> 'ror'
DELETE edge
