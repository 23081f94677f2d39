// The strings at or beneath the unit $id that have more than $doubt, and the others that stop
// above one of several namesakes. Each list has the weightiest first.
MATCH (:Unit {id: $id})<-[:PART_OF*0..]-(unit)
WITH DISTINCT unit
MATCH (unit)<-[:MEMBER_OF]-(written)<-[:REPRESENTED_BY]-(affiliation)
WHERE affiliation.doubt > $doubt OR written.unplaced
WITH DISTINCT affiliation, affiliation.doubt > $doubt AS doubtful
ORDER BY affiliation.publications * CASE WHEN doubtful THEN affiliation.doubt ELSE 1 END DESC,
         affiliation.id
RETURN collect(CASE WHEN doubtful THEN affiliation.id END) AS link,
       collect(CASE WHEN NOT doubtful THEN affiliation.id END) AS unplaced
