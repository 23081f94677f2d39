// Up to $limit publications of the strings that are about to get other written representations.
UNWIND $rows AS row
MATCH (affiliation:Affiliation {id: row.id})
WITH affiliation, row.written_ids AS soon,
     [(affiliation)-[:REPRESENTED_BY]->(written) | written.id] AS now
WHERE size(soon) <> size(now) OR any(id IN soon WHERE NOT id IN now)
MATCH (affiliation)<-[:HAS_AFFILIATION]-(publication)
WITH DISTINCT publication LIMIT $limit
RETURN collect(publication.id) AS ids
