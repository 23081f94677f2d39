// How many strings have more than $doubt, and the $limit of them with the most publications
// times doubt.
RETURN
  COUNT {
    MATCH (affiliation:Affiliation)
    WHERE affiliation.doubt > $doubt AND affiliation.publications > 0
  } AS total,
  COLLECT {
    MATCH (affiliation:Affiliation)
    WHERE affiliation.doubt > $doubt AND affiliation.publications > 0
    WITH affiliation
    ORDER BY affiliation.publications * affiliation.doubt DESC, id(affiliation)
    LIMIT $limit
    RETURN affiliation.id
  } AS ids
