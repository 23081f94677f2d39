// The registry records without publications that the Lucene query $text finds, in $country and
// within $within if given.
CALL db.index.fulltext.queryNodes('affilgraph_organization_search', $text, $options) YIELD node AS unit
WHERE unit.publications IS NULL
  AND ($country IS NULL OR unit.country = $country)
  AND CASE WHEN $within IS NULL THEN true ELSE
    $within IN COLLECT { MATCH (unit)-[:PART_OF*0..]->(above) RETURN DISTINCT above.id } END
WITH unit LIMIT $limit
RETURN collect({
  id: unit.id,
  names: [unit.name] + coalesce(unit.acronyms, []) + coalesce(unit.names, [])
}) AS units
