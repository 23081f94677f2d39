// Whether all of a file's records are in the graph. The next update removes an incomplete file.
MATCH (source:Source {id: $id})
SET source.complete = $complete
