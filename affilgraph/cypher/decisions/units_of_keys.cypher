// Which unit does each of these keys belong to now?
UNWIND $keys AS key
MATCH (resolved:Resolved {key: key})
WITH key, min(resolved.unit_id) AS unit_id
RETURN collect([key, unit_id]) AS units
