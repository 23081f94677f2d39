"""Resolves the pending blocks in workers, and stores their representations and evidence."""

from collections.abc import Iterator, Sequence

from affilgraph.charts.store import assign_charts, charts_of_blocks
from affilgraph.decisions.reports import read_unit_decisions
from affilgraph.decisions.unit_decisions import UnitDecisions
from affilgraph.graph.client import Graph, Row
from affilgraph.hierarchy.method import Conflation, conflation_of
from affilgraph.ingest.blocks import Block, Changes, resolve_blocks
from affilgraph.ingest.places import PlaceStore
from affilgraph.ingest.update import Update

WRITTEN_PER_BATCH = 4_000
"""Most blocks are tiny, so they travel together until they hold this many representations."""

MARKING_QUERIES = {
    Conflation.SAME_TERMS: "evidence/mark_same_terms",
    Conflation.SAME_LABELS: "evidence/mark_same_labels",
}


def run(update: Update) -> None:
    graph, registry = update.graph, update.context.registry
    assign_charts(graph, update.context.linker)
    decided = read_unit_decisions(graph, registry)
    # A decision that spans blocks may find its unit under a new key, and so may the next one.
    for _ in range(1 + 2 * len(decided.located)):
        if not (pending := graph.read("evidence/pending_blocks")):
            break
        _resolve(update, pending, decided)
        decided = read_unit_decisions(graph, registry)


def _resolve(update: Update, pending: Sequence[Row], decided: UnitDecisions) -> None:
    conflation = conflation_of(update.context.method_name)
    places = PlaceStore(update.graph)
    batches = (_read_blocks(update.graph, ids, decided) for ids in _batches(pending))
    size = sum(block["size"] for block in pending)
    with update.progress("Resolving paths", size) as advance:
        for changes in update.run(resolve_blocks, batches):
            places.add(changes.places)
            _store(update.graph, changes, conflation)
            advance(changes.size)
    update.run.end_stage(size)


def _batches(pending: Sequence[Row]) -> Iterator[list[str]]:
    ids, size = [], 0
    for block in pending:
        ids.append(block["id"])
        size += block["size"]
        if size >= WRITTEN_PER_BATCH:
            yield ids
            ids, size = [], 0
    if ids:
        yield ids


def _read_blocks(graph: Graph, ids: Sequence[str], decided: UnitDecisions) -> list[Block]:
    blocks = {block_id: Block(block_id, decided) for block_id in ids}
    for row in graph.read("evidence/written_of_blocks", blocks=ids):
        blocks[row["block"]].written = row["written"]
    for row in graph.read("evidence/resolved_of_blocks", blocks=ids):
        blocks[row["block"]].resolved = row["fingerprints"]
    for chart in charts_of_blocks(graph, ids):
        blocks[chart.block].charts.append(chart)
    return list(blocks.values())


def _store(graph: Graph, changes: Changes, conflation: Conflation | None) -> None:
    graph.write_rows("evidence/store_resolved", changes.resolved)
    graph.write_rows("evidence/store_sameness", changes.evidence)
    graph.write_rows("evidence/place_written", changes.written)
    graph.write_rows("evidence/delete_representations", changes.obsolete)
    if conflation:
        graph.write_rows(MARKING_QUERIES[conflation], changes.all_resolved)
        graph.write_rows(
            "evidence/same_as_along_marked", changes.all_resolved, reason=conflation.value
        )
    graph.write_rows("decisions/store_reports", changes.reports)
    graph.write_rows("evidence/finish_blocks", changes.blocks)
