// Names each unit after its main representation or as a curator last did, and keeps the other
// spellings as variants. An organisation is otherwise as the registry has it. Returns the units
// that have lost their last member, those with other names, and those with another standing.
UNWIND $rows AS id
MATCH (unit:Unit {id: id})
WITH unit, COLLECT {
  MATCH (unit)<-[:MEMBER_OF]-(member:Resolved)
  RETURN member ORDER BY member.key <> unit.id, member.publications DESC, member.id
} AS members
WITH unit, members, head(members) AS main,
     [unit.name] + coalesce(unit.variants, []) AS former_names,
     [unit.kind, unit.first_level IS NULL] AS former_level,
     coalesce(unit.registry_name, unit.name) AS registry_name,
     reduce(last = null, each IN members |
       CASE WHEN each.renames AND each.rank > coalesce(last.rank, -1) THEN each ELSE last END
     ) AS renaming
CALL (unit, members, main, renaming) {
  WITH unit WHERE main IS NOT NULL AND NOT unit:Organization
  OPTIONAL MATCH (place:Place {id: main.place_id})
  WITH place, any(each IN members WHERE each.moves IS NOT NULL) AS is_moved
  WITH place, is_moved, COLLECT {
    MATCH (parent)-[candidate:MAY_HOLD]->(main)
    WHERE NOT is_moved AND parent.unit_id <> unit.id AND candidate.outcome <> 'cycle'
    WITH parent, candidate ORDER BY candidate.outcome <> 'chosen', candidate.probability DESC, parent.id
    WITH parent.unit_id AS parent_id, head(collect(candidate)) AS best
    RETURN best {parent_id, .probability, .reasons}
  } AS suggested
  SET unit.name = coalesce(renaming.name, main.name),
      unit.expanded = CASE WHEN renaming IS NULL THEN main.expanded END,
      unit.kind = main.kind,
      unit.country = place.country,
      unit.city = CASE place.kind WHEN 'city' THEN place.name END,
      unit.inferred = all(member IN members WHERE coalesce(member.inferred, true)),
      unit.umbrella = false,
      unit.suggested_ids = nullIf([each IN suggested | each.parent_id], []),
      unit.suggested_probabilities = nullIf([each IN suggested | each.probability], []),
      unit.suggested_reasons = nullIf([each IN suggested |
        reduce(text = head(each.reasons), reason IN tail(each.reasons) | text + '; ' + reason)], []),
      unit.best_suggestion = head(suggested).probability
}
FOREACH (_ IN CASE WHEN unit:Organization THEN [1] ELSE [] END |
  SET unit.name = coalesce(renaming.name, registry_name),
      unit.registry_name = CASE WHEN renaming IS NOT NULL THEN registry_name END)
SET unit.variants = CASE WHEN size(members) < 2 THEN nullIf(main.variants, []) ELSE nullIf(COLLECT {
  UNWIND members AS member
  UNWIND member.variants + [each IN [member.name] WHERE each IS NOT NULL] AS variant
  RETURN DISTINCT variant LIMIT 100
}, []) END
SET unit.first_level = nullIf(
  (main.first_level >= $first_level AND main.publications >= $least AND unit.kind IN $kinds)
  OR any(each IN members WHERE each.key = unit.id AND EXISTS {
    (top {minimal: true})-[edge:SUBSET_OF]->(each) WHERE edge.source IN ['chart', 'curator']
  }), false)
WITH unit, members = [] AND NOT unit:Organization AS is_emptied,
     coalesce(former_names <> [unit.name] + coalesce(unit.variants, []), true) AS is_renamed,
     former_level <> [unit.kind, unit.first_level IS NULL] AS is_levelled
RETURN collect(CASE WHEN is_emptied THEN unit.id END) AS emptied,
       collect(CASE WHEN is_renamed THEN unit.id END) AS renamed,
       collect(CASE WHEN is_levelled OR (is_renamed AND unit.top_level) THEN unit.id END) AS levelled
