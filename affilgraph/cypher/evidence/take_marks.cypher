// Takes the marks that a change of charts has left on blocks, and one of staff lists on
// institutions. With $all, every block counts as marked.
// Scans :Block.
CALL () {
  MATCH (marked:PendingBlock) RETURN marked
  UNION
  MATCH (marked:PendingUnit) RETURN marked
  UNION
  WITH $all AS all WHERE all MATCH (marked:Block) RETURN marked
}
REMOVE marked:PendingBlock:PendingUnit
RETURN collect(CASE WHEN marked:Block THEN marked.id END) AS blocks,
       collect(CASE WHEN marked:Unit THEN marked.id END) AS units
