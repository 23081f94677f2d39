// How many units have a suggested faculty, and the $limit of them with the most publications.
RETURN
  COUNT { MATCH (unit:Unit) WHERE unit.best_suggestion > 0 AND unit.publications > 0 } AS total,
  COLLECT {
    MATCH (unit:Unit)
    WHERE unit.best_suggestion > 0 AND unit.publications > 0
    RETURN unit.id ORDER BY unit.publications DESC, unit.best_suggestion, unit.id LIMIT $limit
  } AS ids
