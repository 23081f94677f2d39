// Which unit has taken over an id that no unit has any more? One that bears the old name at or
// above the old unit's strings, or else the one that its own strings went to. Strings that fell
// back to a unit above lead nowhere, since that unit's counts would pass for the old one's.
MATCH (redirect:Redirect {id: $id})
UNWIND redirect.witnesses AS witness
MATCH (:Affiliation {id: witness})-[:REPRESENTED_BY]->()-[:MEMBER_OF]->(unit:Unit)
MATCH (unit)-[:PART_OF*0..]->(heir)
WITH DISTINCT redirect, witness, unit, heir
WITH redirect, witness, heir,
     heir = unit AS holds_string,
     redirect.name IN [heir.name] + coalesce(heir.variants, []) AS bears_name,
     heir.id IN redirect.ancestor_ids
       OR (heir.id IN heir.top_level_ids AND NOT redirect.id IN redirect.top_level_ids) AS is_above
WHERE bears_name OR (redirect.direct AND holds_string AND NOT is_above)
WITH heir, bears_name, count(DISTINCT witness) AS votes,
     max(holds_string = redirect.direct) AS same_level,
     max(any(id IN heir.top_level_ids WHERE id IN redirect.top_level_ids)) AS same_institution
RETURN heir.id AS id
ORDER BY bears_name DESC, same_institution DESC, same_level DESC, votes DESC, id
LIMIT 1
