// Deletes publications, and marks their strings for another look.
UNWIND $ids AS id
MATCH (publication:Publication {id: id})
CALL (publication) {
  MATCH (publication)-[:HAS_AFFILIATION]->(affiliation:Affiliation)
  SET affiliation:PendingAffiliation
}
DETACH DELETE publication
