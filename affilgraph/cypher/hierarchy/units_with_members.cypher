// Which units has an update derived or added to?
// Scans :Unit.
MATCH (unit:Unit)
WHERE NOT unit:Organization OR unit.years IS NOT NULL OR unit.variants IS NOT NULL
   OR EXISTS { (unit)<-[:MEMBER_OF]-() }
RETURN collect(unit.id) AS ids
