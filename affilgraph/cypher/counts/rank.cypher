// The first $end units as [id, figure $by in $first to $last]: of the children of $parent, or else
// of the institutions, and $umbrellas if wished, with at least $least publications in all; in
// $country and $city. Units without any in those years are left out, unless they are among $kept.
CALL () {
  MATCH (:Unit {id: $parent})<-[edge:PART_OF]-(unit)
  // A centre that the registry ties to its university is ranked within its faculty, if it has one.
  WHERE edge.source <> 'ror' OR NOT $parent IN COLLECT {
    MATCH (unit)-[:PART_OF]->(other)
    MATCH (other)-[:PART_OF*]->(above)
    RETURN DISTINCT above.id
  }
  RETURN unit
  UNION
  MATCH (unit:Unit {top_level: true})
  WHERE $parent IS NULL AND unit.publications >= $least
  RETURN unit
  UNION
  MATCH (unit:Organization {umbrella: true})
  WHERE $parent IS NULL AND $umbrellas AND unit.publications >= $least
  RETURN unit
  UNION
  UNWIND $kept AS id
  MATCH (unit:Unit {id: id})
  WHERE $parent IS NULL AND (unit.top_level OR $umbrellas AND unit.umbrella)
  RETURN unit
}
WITH unit
WHERE ($country IS NULL OR unit.country = $country)
  AND ($city IS NULL OR toLower(unit.city) = toLower($city))
WITH unit,
     [i IN range(0, size(coalesce(unit.years, [])) - 1) WHERE $first <= unit.years[i] <= $last] AS chosen,
     CASE WHEN $by IN ['citations', 'mean_citations', 'h_index'] THEN
       [i IN range(0, size(coalesce(unit.cited_years, [])) - 1)
        WHERE $first <= unit.cited_years[i] <= $last]
     END AS cited
WHERE chosen <> [] OR unit.id IN $kept
WITH unit, chosen,
     // The most cited come first, so the h-index is the best that any leading run achieves.
     reduce(so_far = null, i IN cited | [
       n IN [coalesce(so_far.publications, 0) + unit.cited_publications[i]] | {
         publications: n,
         citations: coalesce(so_far.citations, 0) + unit.cited_times[i] * unit.cited_publications[i],
         h_index: CASE
           WHEN n <= unit.cited_times[i] THEN n
           WHEN unit.cited_times[i] > coalesce(so_far.h_index, 0) THEN unit.cited_times[i]
           ELSE coalesce(so_far.h_index, 0)
         END
       }][0]) AS impact
WITH unit, CASE $by
  WHEN 'publications' THEN reduce(n = 0, i IN chosen | n + unit.year_publications[i])
  WHEN 'address_fractional' THEN reduce(n = 0.0, i IN chosen | n + unit.year_address_shares[i])
  WHEN 'author_fractional' THEN
    reduce(n = 0.0, i IN chosen | n + coalesce(unit.year_author_shares, unit.year_address_shares)[i])
  WHEN 'citations' THEN impact.citations
  WHEN 'mean_citations' THEN toFloat(impact.citations) / impact.publications
  WHEN 'h_index' THEN impact.h_index
END AS figure
WITH unit.id AS id, unit.name AS name, round(figure, $decimals) AS figure
ORDER BY coalesce(figure, -1) DESC, name, id LIMIT $end
RETURN collect([id, figure]) AS units
