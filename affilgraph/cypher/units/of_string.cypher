// The units of the string $affiliation_id if the graph has it, and those of the written
// representations $written_ids that it has.
RETURN
  COLLECT {
    MATCH (affiliation:Affiliation {id: $affiliation_id})
    RETURN [(affiliation)-[:REPRESENTED_BY]->()-[:MEMBER_OF]->(unit) | unit.id]
  }[0] AS of_string,
  COLLECT {
    UNWIND $written_ids AS id
    MATCH (written:Representation {id: id})
    RETURN [(written)-[:MEMBER_OF]->(unit) | unit.id]
  } AS of_representations
