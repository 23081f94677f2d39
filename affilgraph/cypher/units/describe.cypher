// The units $ids in that order, each with its publications of the years $first to $last.
// Year 0 stands for publications without a year.
UNWIND $ids AS id
MATCH (unit:Unit {id: id})
RETURN collect(unit {
  .id, .name, .kind, .country, .city,
  top_level: coalesce(unit.top_level, false),
  umbrella: coalesce(unit.umbrella, false),
  inferred: coalesce(unit.inferred, false),
  publications: reduce(n = 0, i IN range(0, size(coalesce(unit.years, [])) - 1) |
    n + CASE WHEN $first <= unit.years[i] <= $last THEN unit.year_publications[i] ELSE 0 END),
  institutions: CASE WHEN $with_context THEN COLLECT {
    UNWIND unit.top_level_ids AS top_level_id
    MATCH (institution:Unit {id: top_level_id})
    WHERE institution <> unit
    RETURN institution {.id, .name}
  } END,
  parents: CASE WHEN $with_context THEN COLLECT {
    MATCH (unit)-[:PART_OF]->(parent)
    RETURN parent {.id, .name} ORDER BY parent.id
  } END
}) AS units
