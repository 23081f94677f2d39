// Of $partners, each [id, joint publications], the institutions that do not lie beneath the unit
// $id, the closest first.
UNWIND $partners AS pair
MATCH (partner:Unit {id: pair[0]})
WHERE partner.top_level AND NOT partner.umbrella
  AND NOT ($umbrella AND EXISTS { (partner)-[:PART_OF*]->(above) WHERE above.id = $id })
WITH partner, pair ORDER BY pair[1] DESC, partner.name, partner.id
RETURN collect(pair) AS partners
