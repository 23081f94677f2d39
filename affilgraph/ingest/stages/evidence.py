"""The hierarchy stage: resolves the pending blocks, then derives the units that they touch.

Each write leaves a mark for the step after it in the same transaction, and a mark is removed only
once its work is done. A run that is killed anywhere can therefore simply be repeated.
"""

from collections.abc import Iterator, Sequence

from affilgraph.charts.store import assign_charts, charts_of_blocks
from affilgraph.decisions.docket import Docket
from affilgraph.decisions.reports import open_docket
from affilgraph.graph.client import Graph, Row
from affilgraph.graph.counts.ledger import Ledger
from affilgraph.hierarchy.method import Conflation, conflation_of
from affilgraph.ingest.blocks import Block, Changes, resolve_blocks
from affilgraph.ingest.stages.units import derive_units
from affilgraph.ingest.workers import Run
from affilgraph.progress import Progress, unwatched

WRITTEN_PER_BATCH = 4_000
"""Most blocks are tiny, so they travel together until they hold this many representations."""

MARKING_QUERIES = {
    Conflation.SAME_TERMS: "hierarchy/mark_same_terms",
    Conflation.SAME_LABELS: "hierarchy/mark_same_labels",
}


def update_hierarchy(
    graph: Graph, run: Run, ledger: Ledger, progress: Progress = unwatched
) -> None:
    """Bring the hierarchy up to date, with the method and registry of `run.context`."""
    assign_charts(graph, run.context.linker)
    docket = open_docket(graph, run.context.registry)
    _resolve_pending(graph, run, docket, ledger, progress)
    # A decision that spans blocks may find its unit under a new key, and so may the next one.
    for _ in range(2 * len(docket.cases)):
        docket = open_docket(graph, run.context.registry)
        if not graph.read("hierarchy/pending_blocks"):
            break
        _resolve_pending(graph, run, docket, ledger, progress)
    graph.write_until_done("hierarchy/delete_needless_redirects")


def clear_hierarchy(graph: Graph, progress: Progress = unwatched) -> None:
    """Undo the stage and mark every block, as a change of registry or method requires.

    Call it while the strings are still linked: they are what lets the old ids redirect.
    """
    graph.write("hierarchy/reopen_blocks")
    ids = graph.read("hierarchy/units_with_members")[0]["ids"]
    graph.write_rows("hierarchy/leave_redirects", ids)
    graph.write_until_done("hierarchy/clear_resolved")
    derive_units(graph, Ledger(is_kept=False), progress)


def _resolve_pending(
    graph: Graph, run: Run, docket: Docket, ledger: Ledger, progress: Progress
) -> None:
    if pending := graph.read("hierarchy/pending_blocks"):
        conflation = conflation_of(run.context.method_name)
        batches = (_read_blocks(graph, ids, docket) for ids in _batches(pending))
        with progress("Resolving paths", sum(block["size"] for block in pending)) as advance:
            for changes in run(resolve_blocks, batches):
                _store(graph, changes, conflation)
                advance(changes.size)
    derive_units(graph, ledger, progress)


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


def _read_blocks(graph: Graph, ids: Sequence[str], docket: Docket) -> list[Block]:
    blocks = {block_id: Block(block_id, docket) for block_id in ids}
    for row in graph.read("hierarchy/written_of_blocks", blocks=ids):
        blocks[row["block"]].written = row["written"]
    for row in graph.read("hierarchy/resolved_of_blocks", blocks=ids):
        blocks[row["block"]].resolved = row["fingerprints"]
    for chart in charts_of_blocks(graph, ids):
        blocks[chart.block].charts.append(chart)
    return list(blocks.values())


def _store(graph: Graph, changes: Changes, conflation: Conflation | None) -> None:
    graph.write_rows("hierarchy/store_resolved", changes.resolved)
    graph.write_rows("hierarchy/place_written", changes.written)
    graph.write_rows("hierarchy/delete_representations", changes.obsolete)
    if conflation:
        graph.write_rows(MARKING_QUERIES[conflation], changes.all_resolved)
        graph.write_rows("hierarchy/contract_edges", changes.all_resolved)
    graph.write_rows("curation/store_reports", changes.reports)
    graph.write_rows("hierarchy/finish_blocks", changes.blocks)
