// What do these strings call their institution? Those with a candidate that scores $least or more
// come with their files and authors.
UNWIND $ids AS id
MATCH (affiliation:Affiliation {id: id})
CALL (affiliation) {
  MATCH (affiliation)<-[address:HAS_AFFILIATION]-()-[:READ_FROM]->(source)
  WHERE affiliation.candidate_score >= $least
  RETURN collect(DISTINCT source.id) AS files, collect(address.author_keys) AS authors
}
RETURN id, affiliation.unlinked_name AS name, files, authors, {
  name: affiliation.unlinked_name, city: affiliation.name_city, is_linked: false,
  organization: affiliation.candidate_id, score: affiliation.candidate_score,
  is_national: affiliation.name_is_national
} AS claim
