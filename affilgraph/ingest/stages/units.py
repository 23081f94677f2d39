"""Derives the units, their edges and their top levels from the representations that changed."""

from dataclasses import asdict

from affilgraph.graph.client import BATCH_SIZE, Graph
from affilgraph.hierarchy.cycles import Edge, break_cycles
from affilgraph.ingest.update import Update
from affilgraph.streams import batches

MOST_VARIANTS = 100


def run(update: Update) -> None:
    graph, counts, progress = update.graph, update.counts, update.progress
    with progress("Forming units", None) as advance:
        advance(graph.write_until_done("hierarchy/found_units"))
    graph.write("hierarchy/reopen_contested_units")
    if counts.is_tracking:
        graph.reading(lambda tx: counts.withdraw_found(tx, "hierarchy/moving_publications"))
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


def clear(update: Update) -> None:
    """Delete all derived units and mark every block, as a change of registry or method requires.

    Call it while the strings are still linked: they are what lets the old ids redirect.
    """
    graph = update.graph
    graph.write("hierarchy/reopen_blocks")
    ids = graph.read("hierarchy/units_with_members")[0]["ids"]
    graph.write_rows("hierarchy/leave_redirects", ids)
    graph.write_until_done("hierarchy/clear_resolved")
    run(update)


def _keep_acyclic(graph: Graph) -> None:
    edges = [Edge(**row) for row in graph.read("hierarchy/edges_above_cycles")]
    graph.write_rows("hierarchy/break_cycles", map(asdict, break_cycles(edges)))
