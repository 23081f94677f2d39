// What has each block made of the decisions that concern it?
// Scans :CONCERNS.
MATCH (decision:Decision)-[concern:CONCERNS]->(block)
RETURN collect([decision.id, block.id, concern.report]) AS reports
