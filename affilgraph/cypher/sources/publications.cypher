// Up to $limit publications of a file.
MATCH (:Source {id: $id})<-[:READ_FROM]-(publication:Publication)
RETURN DISTINCT publication.id AS id
LIMIT $limit
