// The files that gave no author's name, or were stored before names were kept.
MATCH (source:Source)
WHERE NOT coalesce(source.has_names, false)
RETURN source.id AS id, source.name AS name
ORDER BY name
