// How do authors write $unit and the units beneath it?
MATCH (:Unit {id: $unit})<-[:PART_OF*0..]-(member)
MATCH (member)<-[:MEMBER_OF]-()<-[:REPRESENTED_BY]-(affiliation)
RETURN DISTINCT affiliation.text AS string, member.name AS unit,
       affiliation.publications AS publications
ORDER BY publications DESC, string LIMIT 100
