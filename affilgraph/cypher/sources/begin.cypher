// Adds a file. It stays incomplete until all of its records are stored.
MERGE (source:Source {id: $id})
ON CREATE SET source.added = toString(datetime())
SET source.name = $name, source.records = $records, source.complete = false
