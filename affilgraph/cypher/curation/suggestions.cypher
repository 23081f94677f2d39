// The faculties that are suggested for each of the units $ids, and the one that it counts for.
UNWIND $ids AS id
MATCH (unit:Unit {id: id})
RETURN id, unit.publications AS publications, unit.top_level_ids[0] AS institution_id,
       head([(unit)-[:PART_OF {source: 'likely'}]->(faculty) | faculty.id]) AS likely_id,
       [i IN range(0, size(unit.suggested_ids) - 1) |
         [unit.suggested_ids[i], unit.suggested_probabilities[i], unit.suggested_reasons[i]]
       ] AS suggestions
