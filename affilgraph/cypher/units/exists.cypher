// Whether a unit has the id $id, and whether one had it before.
RETURN EXISTS { (:Unit {id: $id}) } AS now, EXISTS { (:Redirect {id: $id}) } AS formerly
