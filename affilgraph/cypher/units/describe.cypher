// The units $ids in that order, each with its publications of the years $first to $last.
// Year 0 stands for publications without a year.
UNWIND $ids AS id
MATCH (unit:Unit {id: id})
WITH unit,
     [i IN range(0, size(coalesce(unit.years, [])) - 1) WHERE $first <= unit.years[i] <= $last] AS chosen
WITH unit,
     reduce(n = 0, i IN chosen | n + unit.year_publications[i]) AS publications,
     reduce(n = 0, i IN chosen | n + coalesce(unit.year_likely[i], 0)) AS likely
RETURN collect(unit {
  .id, .name, .kind, .country, .city,
  top_level: coalesce(unit.top_level, false),
  umbrella: coalesce(unit.umbrella, false),
  expanded: coalesce(unit.expanded, false),
  inferred: coalesce(unit.inferred, false),
  publications: publications, written: publications - likely, likely: likely, by_people: 0,
  institutions: CASE WHEN $with_context THEN COLLECT {
    UNWIND unit.top_level_ids AS top_level_id
    MATCH (institution:Unit {id: top_level_id})
    WHERE institution <> unit
    RETURN institution {.id, .name}
  } END,
  parents: CASE WHEN $with_context THEN COLLECT {
    MATCH (unit)-[edge:PART_OF]->(next)
    UNWIND CASE WHEN edge.source = 'likely' AND NOT $likely
           THEN next.top_level_ids ELSE [next.id] END AS parent_id
    WITH DISTINCT parent_id
    MATCH (parent:Unit {id: parent_id})
    RETURN parent {.id, .name} ORDER BY parent.id
  } END
}) AS units
