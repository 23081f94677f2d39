// Separation by connected components: which minimal elements are joined by anything beneath them?
// Only the minimal element with the smallest id walks its whole component. The others stop as
// soon as they meet a smaller one.
// Scans :Resolved.
MATCH (first:Resolved {minimal: true})
WHERE NOT EXISTS {
  MATCH (first)-[:SUBSET_OF*0..]-(other)
  WITH DISTINCT first, other
  WHERE other.minimal AND other.id < first.id
}
MATCH (first)-[:SUBSET_OF*0..]-(member)
WITH DISTINCT first, member
WHERE member.minimal
RETURN first.id AS id, collect(member.id) AS minimal_ids
