// All records of the publications that have one of $ids, or a record with one of $source_ids.
CALL () {
  UNWIND $ids AS id
  MATCH (publication:Publication {id: id})
  RETURN publication
  UNION
  UNWIND $source_ids AS source_id
  MATCH (publication)-[read:READ_FROM {source_id: source_id}]->()
  USING INDEX read:READ_FROM(source_id)
  RETURN publication
}
MATCH (publication)-[read:READ_FROM]->(source:Source)
RETURN publication.id AS publication_id, source.id AS source, read.record AS record
