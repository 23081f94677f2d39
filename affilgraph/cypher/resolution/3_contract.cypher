// Conflation: all that contracted SAME_AS edges connect is one unit. It has the key of its main
// representation: a ROR record's if there is one, and never one that a curator merged away. A
// doubtful name founds no unit until a decision knows it.
UNWIND $rows AS id
MATCH (start:Representation {id: id})
WHERE NOT EXISTS {
  (start)-[:SAME_AS {outcome: 'contracted'}]->(larger)
  WHERE larger.publications > start.publications AND larger.block = start.block
}
MATCH (start)-[:SAME_AS*0.. {outcome: 'contracted'}]-(member)
WITH start, collect(DISTINCT member) AS members
WITH members, CASE size(members) WHEN 1 THEN start ELSE COLLECT {
  UNWIND members AS member
  RETURN member
  ORDER BY EXISTS { (member)-[:SAME_AS {outcome: 'contracted'}]->() },
           member.registered IS NULL,
           EXISTS { (member)<-[:SAME_AS*0.. {outcome: 'contracted'}]-()<-[:SAME_AS {merged: true}]-() },
           member.publications DESC, member.id
  LIMIT 1
}[0] END AS main
WITH members, main.doubtful AND all(member IN members WHERE member.rank IS NULL) AS is_doubted, main
UNWIND members AS member
SET member.unit_id = CASE WHEN is_doubted THEN null ELSE main.key END
WITH member, main
WHERE member.rank IS NOT NULL OR (member <> main AND EXISTS { (member)-[:SUBSET_OF]->() })
RETURN collect(DISTINCT CASE WHEN member.rank IS NULL THEN member.id END) AS joined_parents,
       collect(DISTINCT CASE WHEN member.claims IS NOT NULL THEN member.id END) AS claimants
