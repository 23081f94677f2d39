// For each of the institutions $ids: its units, those that are its own alone, and its strings as
// [id, the units that it names there, its uses with authors as [publication, year, authors]].
UNWIND $ids AS id
MATCH (institution:Unit {id: id})<-[:PART_OF*0..]-(unit)
WITH institution, collect(DISTINCT unit) AS units
CALL (units) {
  UNWIND units AS unit
  MATCH (unit)<-[:MEMBER_OF]-()<-[:REPRESENTED_BY]-(affiliation)
  WITH affiliation, collect(DISTINCT unit.id) AS named
  MATCH (affiliation)<-[address:HAS_AFFILIATION]-(publication)
  WHERE address.people IS NOT NULL
  WITH affiliation, named, collect([publication.id, publication.year, address.people]) AS uses
  RETURN collect([affiliation.id, named, uses]) AS strings
}
RETURN institution.id AS id, strings,
       [unit IN units | unit.id] AS unit_ids,
       [unit IN units WHERE unit <> institution AND unit.top_level_ids = [institution.id] | unit.id]
         AS own_ids
