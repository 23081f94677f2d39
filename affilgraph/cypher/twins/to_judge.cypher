// Which unlinked strings bear one of $names, or may name one of $organizations? Those of one
// candidate come together.
CALL () {
  UNWIND $names AS name
  MATCH (affiliation:Affiliation {unlinked_name: name})
  RETURN affiliation
  UNION
  UNWIND $organizations AS id
  MATCH (affiliation:Affiliation {candidate_id: id})
  USING INDEX SEEK affiliation:Affiliation(candidate_id)
  WHERE affiliation.candidate_score >= $least
  RETURN affiliation
}
WITH affiliation ORDER BY affiliation.candidate_id, affiliation.unlinked_name
RETURN collect(affiliation.id) AS ids
