// Which blocks must be resolved again, the largest first?
MATCH (block:PendingBlock)
RETURN block.id AS id, COUNT { (:Written {block: block.id}) } AS size
ORDER BY size DESC, id
