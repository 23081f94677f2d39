// Every publication of $first to $last with its records, and the units that its addresses name or
// in which $people place them.
// Scans :Publication.
MATCH (publication:Publication)
WHERE publication.id IS NOT NULL AND $first <= coalesce(publication.year, 0) <= $last
WITH publication
ORDER BY publication.id
RETURN [(publication)-[read:READ_FROM]->() | read.record] AS records,
       $max_addresses IS NOT NULL AND publication.address_count > $max_addresses AS too_many,
       [(publication)-[:HAS_AFFILIATION]->()-[:REPRESENTED_BY]->()-[:MEMBER_OF]->(unit) | unit.id]
         AS named,
       [(publication)-[placement:PLACED_BY_AUTHOR]->(unit)
        WHERE $people AND ($likely OR NOT placement.likely) | unit.id] AS by_people
