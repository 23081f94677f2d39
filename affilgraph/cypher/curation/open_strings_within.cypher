// The strings at or beneath the unit $id that have more than $doubt, and the others that stop
// above one of several namesakes. Each list has the most used first.
MATCH (:Unit {id: $id})<-[:PART_OF*0..]-(unit)
WITH DISTINCT unit
MATCH (unit)<-[:MEMBER_OF]-(written)<-[:REPRESENTED_BY]-(affiliation)
WHERE affiliation.doubt > $doubt OR written.unplaced
WITH DISTINCT affiliation
ORDER BY affiliation.publications DESC, affiliation.doubt DESC, affiliation.id
WITH affiliation.doubt > $doubt AS doubtful, [affiliation.id, affiliation.publications] AS string
RETURN collect(CASE WHEN doubtful THEN string END) AS link,
       collect(CASE WHEN NOT doubtful THEN string END) AS unplaced
