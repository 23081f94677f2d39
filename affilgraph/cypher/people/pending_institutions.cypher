// The institutions that wait to be recounted, and in which an author could be or has been placed.
MATCH (institution:PendingUnit)
WHERE institution.top_level AND EXISTS { (institution)<-[:PART_OF|PLACED_BY_AUTHOR]-() }
  AND EXISTS { (:Source {has_names: true}) }
RETURN collect(institution.id) AS ids
