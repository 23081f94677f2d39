// Which resolved representations do these blocks hold? Their ids begin with the block's.
UNWIND $blocks AS block
MATCH (resolved:Representation)
WHERE resolved.id STARTS WITH block + '/' AND resolved.block = block AND resolved.key IS NOT NULL
RETURN block, collect([resolved.id, resolved.fingerprint]) AS fingerprints
