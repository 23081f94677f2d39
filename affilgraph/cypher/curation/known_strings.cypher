// Which of these strings does the graph have?
UNWIND $ids AS id
MATCH (:Affiliation {id: id})
RETURN collect(id) AS ids
