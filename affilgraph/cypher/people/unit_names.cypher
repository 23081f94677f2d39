// The institution $id and its units, each with the ids and names that it answers to, its own first.
MATCH (:Unit {id: $id})<-[:PART_OF*0..]-(unit)
WITH DISTINCT unit
RETURN unit.id AS id,
       [unit.id] + [(unit)<-[:MEMBER_OF]-(joined:Resolved) | joined.key] AS ids,
       [unit.name] + coalesce(unit.acronyms, []) + coalesce(unit.names, [])
         + coalesce(unit.variants, []) AS names
