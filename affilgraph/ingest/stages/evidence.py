"""Weighs the changed blocks in workers, and stores their representations and evidence."""

from collections.abc import Sequence

from affilgraph.charts.store import assign_charts, charts_of_blocks
from affilgraph.decisions.model import OWN_BLOCK
from affilgraph.graph.client import gathered
from affilgraph.graph.side_by_side import write_each
from affilgraph.hierarchy.method import Conflation, conflation_of
from affilgraph.ingest.blocks import Block, weigh_blocks
from affilgraph.ingest.places import PlaceStore
from affilgraph.ingest.representation_rows import Changes
from affilgraph.ingest.update import Update
from affilgraph.streams import batches_by_size

WRITTEN_PER_BATCH = 2_000
"""Most blocks are tiny, so they travel together until they hold this many representations."""

MARKING_QUERIES = {
    Conflation.SAME_TERMS: "evidence/mark_same_terms",
    Conflation.SAME_LABELS: "evidence/mark_same_labels",
}


def run(update: Update) -> None:
    graph = update.graph
    assign_charts(graph, update.context.linker)
    [marked] = graph.write("evidence/take_marks", all=update.is_total)
    update.to_count.update(marked["units"])
    if not (ids := update.blocks.union(marked["blocks"]) - {OWN_BLOCK}):
        return
    sizes = dict(graph.read("evidence/block_sizes", ids=list(ids))[0]["sizes"])
    batches = (_read(update, batch) for batch in batches_by_size(sizes, WRITTEN_PER_BATCH))
    places = PlaceStore(graph)
    with update.progress("Weighing names", sum(sizes.values())) as advance:
        for changes, resolved, emptied, size in update.run(weigh_blocks, batches):
            places.add(changes.places)
            store(update, changes)
            graph.write_rows("evidence/delete_blocks", emptied)
            update.resolved |= resolved
            advance(size)
    update.run.end_stage(sum(sizes.values()))
    if conflation := conflation_of(update.context.method_name):
        changed = [id for ids in update.resolved.values() for id in ids]
        write_each(graph, MARKING_QUERIES[conflation], changed)
        write_each(graph, "evidence/same_as_along_marked", changed, reason=conflation.value)


def store(update: Update, changes: Changes) -> None:
    graph = update.graph
    graph.write_rows("evidence/store_resolved", changes.resolved)
    graph.write_rows("evidence/store_edges", changes.edges)
    graph.write_rows("evidence/place_written", changes.written)
    deleted = graph.write_rows("evidence/delete_representations", changes.obsolete)
    update.units |= gathered(deleted, "units")
    update.written.update(row["id"] for row in changes.written)


def _read(update: Update, ids: Sequence[str]) -> list[Block]:
    blocks = {
        row["block"]: Block(row["block"], row["written"], dict(row["fingerprints"]), [])
        for row in update.graph.read("evidence/of_blocks", blocks=ids, trust=not update.is_total)
    }
    for chart in charts_of_blocks(update.graph, ids):
        blocks[chart.block].charts.append(chart)
    return list(blocks.values())
