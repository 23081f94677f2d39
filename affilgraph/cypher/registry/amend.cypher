// Gives organisations their parents after curators' merges, and marks their strings for linking.
UNWIND $rows AS row
MATCH (organization:Unit {id: row.id})
SET organization:StaleUnit:PendingUnit, organization.merged_into = row.merged_into
FOREACH (affiliation IN [(affiliation)-[:MATCHES]->(organization) | affiliation] |
  SET affiliation:PendingAffiliation)
WITH row, organization
CALL (row, organization) {
  MATCH (organization)-[stated:PART_OF {source: 'ror'}]->(former)
  WHERE NOT former.id IN row.parents
  SET former:PendingUnit
  DELETE stated
}
UNWIND row.parents AS id
MATCH (parent:Unit {id: id})
MERGE (organization)-[stated:PART_OF]->(parent)
SET stated.source = 'ror'
