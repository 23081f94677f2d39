// Which units must be derived again, and which of those have lost their last member?
MATCH (unit:StaleUnit)
WITH unit.id AS id,
     unit:Organization OR EXISTS { (unit)<-[:MEMBER_OF]-(:Resolved) } AS remains
RETURN collect(CASE WHEN remains THEN id END) AS remaining,
       collect(CASE WHEN NOT remains THEN id END) AS emptied
