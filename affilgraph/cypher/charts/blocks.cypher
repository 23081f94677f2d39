// Which blocks does the org chart $id describe?
MATCH (:Chart {id: $id})-[:DESCRIBES]->(block)
RETURN collect(block.id) AS ids
