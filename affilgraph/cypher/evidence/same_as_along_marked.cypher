// Turns the marked cover edges into evidence: all that they connect are the same as the most
// general among them. No edge is taken before another, so their order cannot matter.
UNWIND $rows AS id
MATCH (main:Representation {id: id})
WHERE NOT EXISTS {
  MATCH (main)-[:SUBSET_OF*0.. {contracted: true}]-(other)
  WITH DISTINCT main, other
  WHERE [size(other.terms), other.key] < [size(main.terms), main.key]
}
MATCH (main)-[:SUBSET_OF*0.. {contracted: true}]-(member)
WITH DISTINCT main, member
FOREACH (former IN [(member)-[former:SAME_AS {reason: $reason}]->() | former] | DELETE former)
WITH main, member WHERE main <> member
CREATE (member)-[:SAME_AS {reason: $reason, score: 1.0}]->(main)
