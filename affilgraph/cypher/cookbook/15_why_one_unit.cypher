// Why are the spellings $spelling and $other_spelling one unit beneath $unit, or why not?
MATCH (:Unit {id: $unit})<-[:PART_OF*0..]-(unit)
WHERE $spelling IN unit.variants
MATCH (unit)<-[:MEMBER_OF]-(one:Resolved)
WHERE $spelling IN one.variants
MATCH way = (one)-[:SAME_AS|DISTINCT_FROM*0..4]-(other)
WHERE $other_spelling IN other.variants
RETURN unit.name AS unit, CASE length(way) WHEN 0 THEN ['They have the same terms.'] ELSE [
  edge IN relationships(way) | startNode(edge).name + ' ' + type(edge) + ' ' + endNode(edge).name
    + ': ' + edge.reason + coalesce(' (' + edge.score + ', ' + edge.outcome + ')', '')
] END AS evidence
ORDER BY length(way), unit LIMIT 25
