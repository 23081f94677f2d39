// Which units belong to more than one institution?
// Scans :Unit.
MATCH (unit:Unit)
WHERE unit.publications > 0 AND size(unit.top_level_ids) > 1
WITH unit ORDER BY unit.publications DESC, unit.id LIMIT 25
RETURN unit.id AS id, unit.name AS name, unit.publications AS publications, COLLECT {
  MATCH (institution:Unit) WHERE institution.id IN unit.top_level_ids
  RETURN institution.name ORDER BY institution.name
} AS institutions
