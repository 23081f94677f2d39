// All records of the publications that have one of $ids, or a record with any of these keys.
CALL () {
  UNWIND $ids AS id
  MATCH (publication:Publication {id: id})
  RETURN publication
  UNION
  UNWIND $ids AS id
  MATCH (publication)-[read:READ_FROM {record_id: id}]->()
  USING INDEX SEEK read:READ_FROM(record_id)
  RETURN publication
  UNION
  UNWIND $source_ids AS source_id
  MATCH (publication)-[read:READ_FROM {source_id: source_id}]->()
  USING INDEX SEEK read:READ_FROM(source_id)
  RETURN publication
  UNION
  UNWIND $pmids AS pmid
  MATCH (publication)-[read:READ_FROM {pmid: pmid}]->()
  USING INDEX SEEK read:READ_FROM(pmid)
  RETURN publication
  UNION
  UNWIND $title_keys AS title_key
  MATCH (publication)-[read:READ_FROM {title_key: title_key}]->()
  USING INDEX SEEK read:READ_FROM(title_key)
  RETURN publication
}
MATCH (publication)-[read:READ_FROM]->(source:Source)
RETURN publication.id AS publication_id, source.id AS source, read.record AS record
