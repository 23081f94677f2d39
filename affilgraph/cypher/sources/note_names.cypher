// Notes whether any of a file's records names its authors.
MATCH (source:Source {id: $id})
SET source.has_names = $has_names
