// Adds the written representations that are new, and marks all for the hierarchy stage.
UNWIND $rows AS row
MERGE (written:Representation {id: row.id})
  ON CREATE SET written:Written, written += row
SET written:PendingWritten
