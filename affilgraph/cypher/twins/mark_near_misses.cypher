// Marks the unlinked strings that may name one of these organisations, whose strings have changed.
UNWIND $ids AS id
CALL (id) {
  MATCH (affiliation:Affiliation {candidate_id: id})
  USING INDEX SEEK affiliation:Affiliation(candidate_id)
  WHERE affiliation.candidate_score >= $least AND NOT affiliation:PendingTwin
  SET affiliation:PendingTwin
}
