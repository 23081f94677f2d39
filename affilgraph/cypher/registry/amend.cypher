// Gives organisations their parents after curators' merges. Returns their strings and former parents.
UNWIND $rows AS row
MATCH (organization:Unit {id: row.id})
SET organization.merged_into = row.merged_into
WITH row, organization
CALL (row, organization) {
  MATCH (organization)-[stated:PART_OF {source: 'ror'}]->(former)
  WHERE NOT former.id IN row.parents
  DELETE stated
  RETURN collect(former.id) AS former_parents
}
CALL (row, organization) {
  UNWIND row.parents AS id
  MATCH (parent:Unit {id: id})
  MERGE (organization)-[stated:PART_OF]->(parent)
  SET stated.source = 'ror'
}
RETURN collect(former_parents) AS former_parents,
       collect([(affiliation)-[:MATCHES]->(organization) | affiliation.id]) AS strings
