// A unit's other names, its registry record, and the organisations before and after it.
MATCH (unit:Unit {id: $id})
RETURN unit:Organization AS registered, unit.status AS status, unit.website AS website,
       coalesce(unit.names, []) + coalesce(unit.acronyms, []) + coalesce(unit.variants, []) AS names,
       unit.first_year AS first_year, unit.last_year AS last_year,
       [(unit)<-[:SUCCEEDED_BY]-(predecessor) | predecessor.id] AS predecessors,
       [(unit)-[:SUCCEEDED_BY]->(successor) | successor.id] AS successors
