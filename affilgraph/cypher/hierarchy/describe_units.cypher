// Names each unit after its main representation, and keeps the other spellings as variants.
// An organisation gains variants and is otherwise as the registry has it, unless a curator has
// renamed it. A member that a block only borrows knows nothing of the unit. Search finds a unit by
// its institution's names too, so all beneath an institution is marked when those change.
UNWIND $rows AS id
MATCH (unit:Unit {id: id})
WITH unit, COLLECT {
  MATCH (unit)<-[:MEMBER_OF]-(member:Resolved)
  RETURN member
  ORDER BY member.borrowed IS NOT NULL, member.key <> unit.id, member.renamed IS NULL,
           member.publications DESC, member.id
} AS members
WITH unit, members, head(members) AS foremost,
     coalesce(unit.registry_name, unit.name) AS registry_name,
     [unit.name] + coalesce(unit.variants, []) AS former
OPTIONAL MATCH (place:Place {id: foremost.place_id})
SET unit.variants = CASE WHEN size(members) < 2 THEN foremost.variants ELSE COLLECT {
  UNWIND members AS member
  UNWIND member.variants + [member.name] AS variant
  RETURN DISTINCT variant LIMIT 100
} END
FOREACH (_ IN CASE WHEN unit:Organization THEN [1] ELSE [] END |
  SET unit.name = CASE WHEN foremost.renamed THEN foremost.name ELSE registry_name END,
      unit.registry_name = CASE WHEN foremost.renamed THEN registry_name END)
FOREACH (_ IN CASE WHEN unit:Organization THEN [] ELSE [1] END |
  SET unit.name = foremost.name,
      unit.expanded = foremost.expanded,
      unit.kind = foremost.kind,
      unit.country = place.country,
      unit.city = CASE place.kind WHEN 'city' THEN place.name END,
      unit.inferred = all(member IN members WHERE member.inferred),
      unit.umbrella = false,
      unit.suggested_ids = foremost.suggested_ids,
      unit.suggested_probabilities = foremost.suggested_probabilities,
      unit.suggested_reasons = foremost.suggested_reasons,
      unit.best_suggestion = head(foremost.suggested_probabilities))
WITH unit, former, [unit.name] + coalesce(unit.variants, []) AS names
WHERE unit.top_level
  AND (any(name IN names WHERE NOT name IN former) OR any(name IN former WHERE NOT name IN names))
MATCH (unit)<-[:PART_OF*1..]-(beneath)
WITH DISTINCT beneath
WHERE beneath.publications IS NOT NULL
SET beneath:PendingUnit
