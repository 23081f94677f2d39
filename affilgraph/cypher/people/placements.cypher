// The placements by authors at or beneath the institutions $ids.
UNWIND $ids AS id
MATCH (:Unit {id: id})<-[:PART_OF*0..]-(unit)
WITH DISTINCT unit
MATCH (unit)<-[placement:PLACED_BY_AUTHOR]-(publication)
RETURN collect([
  publication.id, placement.affiliation_id, unit.id, placement.likely, placement.author,
  placement.support, placement.staff_list
]) AS rows
