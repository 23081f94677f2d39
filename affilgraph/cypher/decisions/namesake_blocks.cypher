// In which blocks does an institution without a record have one of these wordings?
UNWIND $wordings AS wording
MATCH (resolved:Resolved {wording: wording})
USING INDEX resolved:Resolved(wording, block)
WHERE resolved.block STARTS WITH $unlinked AND resolved.minimal
RETURN collect(DISTINCT resolved.block) AS blocks
