// Which publications have one of these strings?
UNWIND $rows AS id
MATCH (:Affiliation {id: id})<-[:HAS_AFFILIATION]-(publication)
RETURN collect(DISTINCT publication.id) AS ids
