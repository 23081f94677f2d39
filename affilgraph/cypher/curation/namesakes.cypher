// Which other units have $wording, and lie beside the unit $id or directly beneath what holds it?
MATCH (unit:Unit {id: $id})-[:PART_OF*1..]->(above)<-[:PART_OF]-(other)
WHERE other <> unit AND NOT other:Organization
  AND EXISTS { (other)<-[:MEMBER_OF]-(member) WHERE member.wording = $wording OR $wording IN member.claims }
RETURN DISTINCT other.id AS id, other.name AS name ORDER BY id
