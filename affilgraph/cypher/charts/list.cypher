// Which org charts were imported, and which institutions do they describe?
MATCH (chart:Chart)
RETURN chart.id AS id, chart.units AS units, COLLECT {
  MATCH (chart)-[description:DESCRIBES]->()
  UNWIND description.root_ids AS id
  MATCH (root:Unit {id: id})
  RETURN root {.id, .name, in_registry: root:Organization} ORDER BY root.name, root.id
} AS institutions
ORDER BY id
