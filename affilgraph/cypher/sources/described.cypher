// The files that are whole in the graph, each with the time when it was added and one record.
MATCH (source:Source {complete: true})
RETURN source.id AS id, source.name AS name, source.records AS records, source.added AS added,
       COLLECT { MATCH (source)<-[read:READ_FROM]-() RETURN read.record LIMIT 1 }[0] AS record
ORDER BY name, id
