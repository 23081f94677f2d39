// Conservative conflation: marks the cover edges whose ends have the same terms, whatever their
// labels. A term is stored as "label:term".
UNWIND $rows AS id
MATCH (general)-[cover:SUBSET_OF]->(specific:Representation {id: id})
WITH cover,
     [term IN general.terms | split(term, ':')[1]] AS above,
     [term IN specific.terms | split(term, ':')[1]] AS below
SET cover.contracted = cover.source <> 'curator' AND all(term IN below WHERE term IN above)
