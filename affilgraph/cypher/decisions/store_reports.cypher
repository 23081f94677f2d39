// Replaces the reports of blocks on the decisions that concern them.
UNWIND $rows AS row
MATCH (block:Block {id: row.id})
CALL (block) {
  MATCH ()-[former:CONCERNS]->(block)
  DELETE former
}
UNWIND row.reports AS each
MATCH (decision:Decision {id: each.decision_id})
CREATE (decision)-[:CONCERNS {report: each.report}]->(block)
