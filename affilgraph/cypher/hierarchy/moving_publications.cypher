// Up to $limit publications that are about to count differently: those of the written
// representations that join_written will move, and those beneath the units that are about to be
// moved or deleted. A cycle needs a new edge, so all on it lie beneath such a unit.
CALL () {
  MATCH (written:PendingWritten)
  WITH written,
       [(written)-[:MEMBER_OF]->(unit) | unit] AS now,
       [(written)-[:RESOLVES_TO]->()-[:MEMBER_OF]->(unit) | unit] AS soon
  WHERE any(unit IN now WHERE NOT unit IN soon) OR any(unit IN soon WHERE NOT unit IN now)
  RETURN written
  UNION
  MATCH (unit:StaleUnit)
  WITH unit,
       [(unit)-[:PART_OF]->(parent) | parent] AS now,
       [(unit)-[:PART_OF {source: 'ror'}]->(parent) | parent]
         + [(unit)<-[:MEMBER_OF]-(member)<-[:SUBSET_OF]-()-[:MEMBER_OF]->(parent)
            WHERE parent <> unit AND (member.alias IS NULL
              OR NOT EXISTS { (member)-[:SAME_AS {reason: 'parents joined'}]->() })
            | parent] AS soon
  WHERE any(parent IN now WHERE NOT parent IN soon) OR any(parent IN soon WHERE NOT parent IN now)
     OR NOT (unit:Organization OR EXISTS { (unit)<-[:MEMBER_OF]-(:Resolved) })
  MATCH (unit)<-[:PART_OF*0..]-(beneath)
  WITH DISTINCT beneath
  MATCH (beneath)<-[:MEMBER_OF]-(written)
  RETURN written
  UNION
  // Counts also say what is only likely, and what reaches a faculty.
  MATCH (unit:StaleUnit)
  WITH unit, ['likely', 'chart', 'curator'] AS counted_sources,
       [(unit)<-[:MEMBER_OF]-(main:Resolved {key: unit.id}) WHERE main.borrowed IS NULL
        | main.kind] AS kinds
  WHERE (NOT unit:Organization AND (kinds = [] OR any(kind IN kinds WHERE kind <> unit.kind)))
     OR EXISTS {
       MATCH (unit)<-[:MEMBER_OF]-()<-[cover:SUBSET_OF]-()-[:MEMBER_OF]->()<-[edge:PART_OF]-(unit)
       WHERE cover.source <> edge.source
         AND (cover.source IN counted_sources OR edge.source IN counted_sources)
     }
  MATCH (unit)<-[:PART_OF*0..]-(beneath)
  WITH DISTINCT beneath
  MATCH (beneath)<-[:MEMBER_OF]-(written)
  RETURN written
}
MATCH (written)<-[:REPRESENTED_BY]-()<-[:HAS_AFFILIATION]-(publication)
WITH DISTINCT publication LIMIT $limit
RETURN collect(publication.id) AS ids
