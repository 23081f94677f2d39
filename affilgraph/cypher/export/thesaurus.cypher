// Every distinct input string, the units that it names, and whether Web of Science wrote it.
// Scans :Affiliation.
MATCH (affiliation:Affiliation)
RETURN affiliation.text AS affiliation,
       [(affiliation)-[:REPRESENTED_BY]->()-[:MEMBER_OF]->(unit) | unit.id] AS unit_ids,
       EXISTS { (affiliation)<-[:HAS_AFFILIATION]-({database: 'wos'}) } AS from_wos,
       EXISTS {
         (affiliation)<-[:HAS_AFFILIATION]-(publication WHERE publication.database <> 'wos')
       } AS from_others
