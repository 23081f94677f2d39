// Values for the cookbook's parameters: the largest institution, over all of its years.
MATCH (top:Unit {top_level: true})
WHERE top.publications > 0
RETURN top.id AS unit, top.name AS name, top.first_year AS from_year, top.last_year AS to_year
ORDER BY top.publications DESC, top.id LIMIT 1
