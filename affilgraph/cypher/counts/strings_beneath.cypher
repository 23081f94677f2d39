// Which strings name one of these units, or a unit beneath them?
UNWIND $rows AS id
MATCH (:Unit {id: id})<-[:PART_OF*0..]-(unit)
WITH DISTINCT unit
MATCH (unit)<-[:MEMBER_OF]-()<-[:REPRESENTED_BY]-(affiliation)
RETURN collect(DISTINCT affiliation.id) AS ids
