// The files that the graph was built from.
MATCH (source:Source)
RETURN source.id AS id, source.name AS name, source.records AS records, source.complete AS complete
ORDER BY name, id
