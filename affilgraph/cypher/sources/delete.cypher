// Deletes a file that has no records left.
MATCH (source:Source {id: $id})
DELETE source
