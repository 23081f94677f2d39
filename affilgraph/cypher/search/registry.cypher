// A page of the registry records with the id $id, or that the Lucene query $text finds, or else of
// all, and how many there are of each kind. A list of $countries, $types or $statuses narrows them.
// Scans :Organization.
CALL () {
  MATCH (organization:Unit:Organization {id: $id})
  RETURN organization, 0.0 AS score
  UNION
  UNWIND [text IN [$text] WHERE text IS NOT NULL] AS text
  CALL db.index.fulltext.queryNodes('affilgraph_organization_search', text) YIELD node, score
  RETURN node AS organization,
         score + CASE WHEN $name IN [name IN node.names + node.acronyms | toLower(name)]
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
WITH organization ORDER BY score DESC, organization.id
WITH collect(organization) AS found
RETURN [organization IN found[$skip..$skip + $limit] | organization.id] AS ids, COLLECT {
  UNWIND found AS organization
  WITH organization.types AS types, organization.country AS country, organization.status AS status,
       count(*) AS count
  RETURN {types: types, country: country, status: status, count: count}
} AS kinds
