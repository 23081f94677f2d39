// For each row, the publications that count or may count for its unit, or have its strings, by numbers that hold within one
// transaction. Also the institutions of those strings and of its `unit_ids`.
UNWIND $rows AS row
RETURN COLLECT {
  MATCH (:Unit {id: row.unit_id})<-[:PART_OF*0..]-(unit)
  WITH DISTINCT unit
  MATCH (unit)<-[:MEMBER_OF]-()<-[:MAY_MEAN*0..1]-()<-[:REPRESENTED_BY]-()<-[:HAS_AFFILIATION]-(publication)
  RETURN id(publication) AS number
  UNION
  UNWIND row.string_ids AS id
  MATCH (:Affiliation {id: id})<-[:HAS_AFFILIATION]-(publication)
  RETURN id(publication) AS number
} AS publications, COLLECT {
  UNWIND row.unit_ids AS id
  MATCH (unit:Unit {id: id})
  UNWIND unit.top_level_ids AS top
  RETURN top
  UNION
  UNWIND row.string_ids AS id
  MATCH (:Affiliation {id: id})-[:REPRESENTED_BY]->()-[:MEMBER_OF]->(unit)
  UNWIND unit.top_level_ids AS top
  RETURN top
} AS institutions
