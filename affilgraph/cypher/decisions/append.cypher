// Adds entries to the curators' log.
UNWIND $rows AS row
CREATE (decision:Decision)
SET decision = row
