// Adds the strings that are new, and marks all for linking.
UNWIND $rows AS row
MERGE (affiliation:Affiliation {id: row.id})
  ON CREATE SET affiliation.text = row.text
SET affiliation:PendingAffiliation
