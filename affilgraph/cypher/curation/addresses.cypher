// The strings of the $publications that count in one of the $institutions, each as [id, its units,
// its links, which of those publications have it, its institutions, the namesakes that it may mean].
// Where it may mean several, the unit above them is not among its units.
MATCH (publication)-[:HAS_AFFILIATION]->(string)
WHERE id(publication) IN $publications
WITH string, collect(DISTINCT id(publication)) AS publications
CALL (string) {
  MATCH (string)-[:REPRESENTED_BY]->(written)-[member:MEMBER_OF]->(unit)
  UNWIND unit.top_level_ids AS top
  RETURN collect(DISTINCT CASE WHEN coalesce(member.reason, '') <> 'ambiguous' THEN unit.id END) AS units,
         collect(DISTINCT top) AS institutions
}
WITH * WHERE any(top IN institutions WHERE top IN $institutions)
RETURN collect([
  string.id, units, [(string)-[:MATCHES]->(organization) | organization.id], publications,
  institutions, [(string)-[:REPRESENTED_BY]->(written {unplaced: true}) |
                 [(written)-[:MAY_MEAN]->()-[:MEMBER_OF]->(namesake) | namesake.id]]
]) AS strings
