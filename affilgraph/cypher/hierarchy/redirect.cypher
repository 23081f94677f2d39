// Which unit has taken over an id that no unit has any more? One that bears the old name at or
// above the old unit's strings, or else the one that stands where it stood: the unit that its own
// strings went to, their institution if it was one, or the lowest unit above its children.
// Strings that fell back to a unit above lead there last of all. A strict redirect then leads
// nowhere, since that unit's counts would pass for the old one's.
MATCH (redirect:Redirect {id: $id})
WITH redirect, redirect.id IN redirect.top_level_ids AS was_institution,
     COLLECT {
       UNWIND redirect.ancestor_ids AS id MATCH (above:Redirect {id: id}) RETURN above.name
     } AS names_above
UNWIND redirect.witnesses AS witness
MATCH (:Affiliation {id: witness})-[:REPRESENTED_BY]->()-[:MEMBER_OF]->(unit:Unit)
MATCH (unit)-[steps:PART_OF*0..]->(heir)
WITH redirect, was_institution, names_above, witness, heir, min(size(steps)) AS height,
     [heir.name] + coalesce(heir.variants, []) AS names,
     heir.id IN heir.top_level_ids AS is_institution
WITH redirect, witness, heir, height,
     redirect.name IN names AS bears_name,
     heir.id IN redirect.ancestor_ids OR (is_institution AND NOT was_institution) AS is_above,
     CASE
       WHEN redirect.direct THEN height = 0
       WHEN was_institution THEN is_institution
       ELSE none(name IN names WHERE name IN names_above)
     END AS stands_there
WITH redirect, witness, heir, height, bears_name,
     bears_name OR (stands_there AND NOT is_above) AS succeeds
WHERE succeeds OR redirect.strict IS NULL
WITH heir, bears_name, max(succeeds) AS succeeds, count(DISTINCT witness) AS votes, min(height) AS height,
     max((height = 0) = redirect.direct) AS same_level,
     max(any(id IN heir.top_level_ids WHERE id IN redirect.top_level_ids)) AS same_institution
RETURN heir.id AS id
ORDER BY bears_name DESC, succeeds DESC, same_institution DESC, same_level DESC, votes DESC,
         height, id
LIMIT 1
