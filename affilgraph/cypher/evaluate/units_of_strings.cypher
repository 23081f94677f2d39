// Which units do these strings name, what lies above those, and in which institutions?
UNWIND $ids AS id
MATCH (affiliation:Affiliation {id: id})
WITH id, [(affiliation)-[:REPRESENTED_BY]->()-[:MEMBER_OF]->(unit) | unit] AS units
RETURN id, [unit IN units | unit.id] AS unit_ids,
       COLLECT {
         UNWIND units AS unit
         MATCH (unit)-[:PART_OF*1..]->(ancestor)
         RETURN DISTINCT ancestor.id
       } AS ancestor_ids,
       reduce(ids = [], unit IN units | ids + unit.top_level_ids) AS top_level_ids
