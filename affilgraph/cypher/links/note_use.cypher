// Notes how strings are used, and deletes those that no publication has any more. Returns what
// rests on them: their blocks and units, and the names and organisations that they are evidence on.
// Those that are new, or have another first year, are to be linked.
UNWIND $rows AS id
MATCH (string:Affiliation {id: id})
CALL (string) {
  MATCH (string)<-[:HAS_AFFILIATION]-(publication)
  RETURN count(*) AS publications, min(publication.year) AS first_year,
         max(publication.year) AS last_year
}
WITH string, publications, first_year, last_year, string.doubt IS NULL AS is_new,
     coalesce(string.first_year, 0) <> coalesce(first_year, 0) AS is_redated
SET string.publications = publications, string.first_year = first_year, string.last_year = last_year
WITH collect(CASE WHEN publications > 0 AND (is_new OR is_redated) THEN string.id END) AS to_link,
     collect(CASE WHEN NOT is_new THEN string END) AS known,
     collect(CASE publications WHEN 0 THEN string END) AS unused
WITH to_link, unused,
     [each IN known | [(each)-[:REPRESENTED_BY|OVERRULED]->(written) | written.block]] AS blocks,
     [each IN unused | [(each)-[:REPRESENTED_BY]->()-[:MEMBER_OF]->(unit) | unit.id]] AS units,
     [each IN known | [each.linked_name, each.unlinked_name, each.unit_name]] AS names,
     [each IN known | [(each)-[:MATCHES]->(organization) | organization.id]] AS organizations
FOREACH (each IN unused | DETACH DELETE each)
RETURN to_link, blocks, units, names, organizations
