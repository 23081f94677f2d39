// Which units has the hierarchy stage derived or added to?
// Scans :Resolved, or :MEMBER_OF if that is cheaper.
MATCH (:Resolved)-[:MEMBER_OF]->(unit)
RETURN collect(DISTINCT unit.id) AS ids
