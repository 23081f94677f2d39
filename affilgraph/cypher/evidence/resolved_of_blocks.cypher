// Which resolved representations do these blocks hold?
UNWIND $blocks AS block
MATCH (resolved:Representation) WHERE resolved.id STARTS WITH block + '/'
RETURN collect(resolved.id) AS ids
