// Adds the written representations that are new, and their blocks.
UNWIND $rows AS row
MERGE (written:Representation {id: row.id})
  ON CREATE SET written:Written, written += row
WITH DISTINCT row.block AS id
MERGE (:Block {id: id})
