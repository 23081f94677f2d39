// How many written representations do these blocks hold? The largest come first.
UNWIND $ids AS id
WITH id, COUNT { (:Written {block: id}) } AS size ORDER BY size DESC, id
RETURN collect([id, size]) AS sizes
