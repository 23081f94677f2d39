// How many institutions, and $umbrellas if wished, in $country and $city published in $first to $last.
CALL () {
  MATCH (unit:Unit {top_level: true})
  WHERE unit.publications > 0
  RETURN unit
  UNION ALL
  MATCH (unit:Organization {umbrella: true})
  WHERE $umbrellas AND unit.publications > 0
  RETURN unit
}
WITH unit
WHERE ($country IS NULL OR unit.country = $country)
  AND ($city IS NULL OR toLower(unit.city) = toLower($city))
  AND any(year IN unit.years WHERE $first <= year <= $last)
RETURN count(*) AS total
