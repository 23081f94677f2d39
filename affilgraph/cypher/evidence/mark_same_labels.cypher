// Aggressive conflation: marks the cover edges whose ends have the same labels, whatever their
// terms. A term is stored as "label:term".
UNWIND $rows AS id
MATCH (general)-[cover:SUBSET_OF]->(specific:Representation {id: id})
WITH cover,
     [term IN general.terms | split(term, ':')[0]] AS above,
     [term IN specific.terms | split(term, ':')[0]] AS below
SET cover.contracted = cover.source <> 'curator'
  AND all(label IN below WHERE label IN above)
  AND all(label IN above WHERE label IN below)
