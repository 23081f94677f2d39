// In which blocks, and as which written representations, do these strings stand?
UNWIND $ids AS id
MATCH (affiliation:Affiliation {id: id})
RETURN collect([
  id, [(affiliation)-[:REPRESENTED_BY]->(written) | [written.block, written.id]]
]) AS strings
