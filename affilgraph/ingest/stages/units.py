"""Derives the units, their edges and their top levels from the representations that changed."""

from dataclasses import asdict

from affilgraph.graph.client import BATCH_SIZE, Graph
from affilgraph.graph.counts.ledger import Ledger
from affilgraph.hierarchy.cycles import Edge, break_cycles
from affilgraph.progress import Progress
from affilgraph.streams import batches

MOST_VARIANTS = 100


def derive_units(graph: Graph, ledger: Ledger, progress: Progress) -> None:
    with progress("Forming units", None) as advance:
        advance(graph.write_until_done("hierarchy/found_units"))
    graph.write("hierarchy/reopen_contested_units")
    if ledger.is_kept:
        graph.reading(lambda tx: ledger.withdraw_found(tx, "hierarchy/moving_publications"))
    stale = graph.read("hierarchy/stale_units")[0]

    # Written forms have not moved yet, so an emptied unit still knows its strings.
    graph.write_rows("hierarchy/leave_redirects", stale["emptied"])
    graph.write_rows("hierarchy/delete_units", stale["emptied"])

    with progress("Ordering units", len(stale["remaining"])) as advance:
        for ids in batches(stale["remaining"], BATCH_SIZE):
            graph.write("hierarchy/describe_units", rows=ids, most_variants=MOST_VARIANTS)
            graph.write("hierarchy/order_units", rows=ids)
            advance(len(ids))
        _keep_acyclic(graph)
        graph.write_until_done("hierarchy/link_top_levels")

    with progress("Placing strings", None) as advance:
        advance(graph.write_until_done("hierarchy/join_written"))
    graph.write("hierarchy/mark_ancestors")


def _keep_acyclic(graph: Graph) -> None:
    edges = [Edge(**row) for row in graph.read("hierarchy/edges_above_cycles")]
    graph.write_rows("hierarchy/break_cycles", map(asdict, break_cycles(edges)))
