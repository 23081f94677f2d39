// Which representations must be separated, linked and conflated again, and which have evidence?
MATCH (resolved:PendingResolved)
RETURN collect(resolved.id) AS ids,
       collect(CASE WHEN (resolved)-[:SAME_AS]->() THEN resolved.id END) AS with_evidence
