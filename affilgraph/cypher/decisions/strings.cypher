// Which of these strings does the graph have? With each, what it resolves to by its own words.
UNWIND $ids AS id
MATCH (affiliation:Affiliation {id: id})
RETURN collect([id, [
  (affiliation)-[:REPRESENTED_BY|OVERRULED]->(written)-[:RESOLVES_TO]->(resolved)
  WHERE written.block <> $own_block | resolved {.id, .block, .key, .wording}
]]) AS strings
