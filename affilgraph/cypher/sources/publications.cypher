// Up to $limit publications of a file, each with the ids that the file's database gives it.
MATCH (source:Source {id: $id})<-[:READ_FROM]-(publication:Publication)
WITH DISTINCT source, publication LIMIT $limit
MATCH (publication)-[read:READ_FROM]->(source)
RETURN publication.id AS id, collect(read.source_id) AS source_ids
