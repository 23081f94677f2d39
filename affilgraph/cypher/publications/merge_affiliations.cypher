// Adds the strings that are new.
UNWIND $rows AS row
MERGE (affiliation:Affiliation {id: row.id})
  ON CREATE SET affiliation.text = row.text
