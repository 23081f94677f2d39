// Which records may these institutions without a record be? For each candidate of their strings:
// the publications of those strings, and the linker's mean score over them.
UNWIND $ids AS id
MATCH (:Unit {id: id})<-[:PART_OF*0..]-(unit)
WITH DISTINCT id, unit
MATCH (unit)<-[:MEMBER_OF]-()<-[:REPRESENTED_BY]-(affiliation)
WHERE affiliation.candidate_id IS NOT NULL
WITH DISTINCT id, affiliation
WITH id, affiliation.candidate_id AS candidate, sum(affiliation.publications) AS mentions,
     sum(affiliation.publications * affiliation.candidate_score) AS weight
MATCH (unit:Unit {id: candidate})
RETURN id, mentions, weight / mentions AS score, [
  unit.id, unit.name, unit.kind, coalesce(unit.publications, 0), true, unit.country, unit.city,
  unit.top_level_ids, []
] AS organization
