// The registry records with the id $id, or that the Lucene query $text finds, or else all: for each
// kind of them, their number and the $limit best. $countries, $types and $statuses narrow them.
// Scans :Organization.
CALL () {
  MATCH (organization:Unit:Organization {id: $id})
  RETURN organization, 0.0 AS score
  UNION
  UNWIND [text IN [$text] WHERE text IS NOT NULL] AS text
  CALL db.index.fulltext.queryNodes('affilgraph_organization_search', text) YIELD node, score
  RETURN node AS organization,
         score + CASE WHEN $name IN [name IN coalesce(node.names, []) + coalesce(node.acronyms, []) | toLower(name)]
                      THEN 1000 ELSE 0 END AS score
  UNION
  UNWIND CASE WHEN $id IS NULL AND $text IS NULL THEN [0.0] ELSE [] END AS score
  MATCH (organization:Organization)
  RETURN organization, score
}
WITH organization, score
WHERE ($countries IS NULL OR organization.country IN $countries)
  AND ($types IS NULL OR any(type IN organization.types WHERE type IN $types))
  AND ($statuses IS NULL OR organization.status IN $statuses)
WITH coalesce(organization.types, []) AS types, organization.country AS country, organization.status AS status,
     organization.id AS id, score + log(1 + coalesce(organization.publications, 0)) AS score
ORDER BY score DESC, id
RETURN types, country, status, count(*) AS count, collect([-score, id])[..$limit] AS best
