// Which representations could each of these anchors mean? Those of its id, and those at or above
// its witnesses that have one of its wordings. With each, the keys that its parents go by, how many
// witnesses lead to it, and all the representations of its key as [id, block, terms].
UNWIND $rows AS anchor
RETURN COLLECT {
  CALL (anchor) {
    MATCH (resolved:Resolved {key: anchor.id})
    RETURN resolved, null AS witness
    UNION
    UNWIND anchor.witnesses AS witness
    MATCH (:Affiliation {id: witness})-[:REPRESENTED_BY|OVERRULED]->(written)
    WHERE written.block <> $own_block
    MATCH (written)-[:RESOLVES_TO|MAY_MEAN]->()<-[:SUBSET_OF*0..]-(named)
    UNWIND [named] + [(named)-[same:SAME_AS WHERE same.inferred IS NULL]->(other) | other] AS resolved
    WITH resolved, witness
    WHERE resolved.key = anchor.id OR resolved.wording IN anchor.wordings
    RETURN resolved, witness
  }
  WITH resolved, count(DISTINCT witness) AS votes
  WHERE resolved.block <> $own_block
  RETURN {
    key: resolved.key, wording: resolved.wording, votes: votes,
    parent_keys: [(resolved)<-[:SUBSET_OF]-(parent) | parent.key],
    bearers: COLLECT {
      MATCH (bearer:Resolved {key: resolved.key}) WHERE bearer.block <> $own_block
      RETURN [bearer.id, bearer.block, bearer.terms] ORDER BY bearer.id
    }
  }
} AS found
