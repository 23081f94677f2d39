// Which units has the hierarchy stage derived or added to?
MATCH (:Resolved)-[:MEMBER_OF]->(unit)
RETURN collect(DISTINCT unit.id) AS ids
