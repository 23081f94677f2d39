// The counted units that the Lucene query $text finds, in $country and within $within if given.
// `spellings` has those of the tokens $whole_names that stand for one of the unit's names.
CALL db.index.fulltext.queryNodes('affilgraph_unit_search', $text, $options) YIELD node AS unit
WHERE ($country IS NULL OR unit.country = $country)
  AND CASE WHEN $within IS NULL THEN true ELSE
    $within IN COLLECT { MATCH (unit)-[:PART_OF*0..]->(above) RETURN DISTINCT above.id } END
WITH unit LIMIT $limit
RETURN collect(unit {
  .id, .name, .top_level, .country,
  publications: coalesce(unit.publications, 0),
  context: unit.search_context,
  spellings: [token IN $whole_names WHERE ' ' + unit.search_words + ' ' CONTAINS ' ' + token + ' ']
}) AS units
