// Which other names has the method joined to a unit? Those that a decision joined are left out.
MATCH (unit:Unit {id: $id})<-[:MEMBER_OF]-(member:Resolved)
WHERE member.name <> unit.name
  AND NOT EXISTS { (member)-[:SAME_AS*0..]->()-[same:SAME_AS]->() WHERE same.score >= 1 }
RETURN member.name AS name
ORDER BY member.publications DESC, name
LIMIT 20
