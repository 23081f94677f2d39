"""Forms the units from the evidence in the graph, by the three steps in cypher/resolution/."""

from dataclasses import asdict

from affilgraph.graph.client import Graph, Row
from affilgraph.graph.redirects import derived_unit_ids, leave_redirects
from affilgraph.graph.side_by_side import write_side_by_side
from affilgraph.hierarchy.cycles import Edge, break_cycles
from affilgraph.ingest.update import Update

LEAST_CHAIN_SCORE = 0.5
"""Lets a name join a unit through two doubtful likenesses, but not through four."""


def run(update: Update) -> None:
    graph = update.graph
    pending = _separate(update)
    while True:
        _link_top_levels(update, pending["ids"])
        _conflate(update, pending["ids"], pending["with_evidence"])
        _order_units(update)
        _place_strings(update)
        graph.write("resolution/3_join_namesake_children")
        if not (pending := _separate(update))["ids"]:
            return


def clear(update: Update) -> None:
    """Delete all derived units and mark every block, as a change of registry or method requires.

    Call it while the strings are still linked: they are what lets the old ids redirect.
    """
    graph = update.graph
    graph.write("hierarchy/reopen_blocks")
    graph.write_until_done("hierarchy/relax_redirects")
    leave_redirects(graph, derived_unit_ids(graph), strict=False)
    graph.write_until_done("hierarchy/clear_resolved")
    run(update)


def _separate(update: Update) -> Row:
    """Separate the pending representations and all that they affect, and return them."""
    graph, done = update.graph, set[str]()
    while True:
        graph.write_until_done("hierarchy/mark_same_as_neighbours")
        [pending] = graph.read("hierarchy/pending_resolved")
        if not (waiting := [id for id in pending["ids"] if id not in done]):
            return pending
        answers = _write_each(update, "Separating", waiting, "resolution/1_separate")
        if not any(answer["marked"] for answer in answers):
            return pending
        done.update(waiting)


def _link_top_levels(update: Update, ids: list[str]) -> None:
    _write_each(update, "Linking top levels", ids, "resolution/2_link_top_levels")


def _conflate(update: Update, ids: list[str], with_evidence: list[str]) -> None:
    graph = update.graph
    if with_evidence:
        graph.write_rows("resolution/3_weigh_evidence", with_evidence)
        graph.write("resolution/3_refuse_loops")
        graph.write_until_done("resolution/3_refuse_distinct")
        graph.write_until_done("resolution/3_refuse_chains", least_score=LEAST_CHAIN_SCORE)
    _write_each(update, "Forming units", ids, "resolution/3_contract")


def _order_units(update: Update) -> None:
    graph, counts = update.graph, update.counts
    graph.write("hierarchy/reopen_contested_units")
    if counts.is_tracking:
        graph.reading(lambda tx: counts.withdraw_found(tx, "hierarchy/moving_publications"))
    [stale] = graph.read("hierarchy/stale_units")
    # Written forms have not moved yet, so an emptied unit still knows its strings.
    leave_redirects(graph, stale["emptied"], strict=True)
    graph.write_rows("hierarchy/delete_units", stale["emptied"])
    _write_each(update, "Naming units", stale["remaining"], "hierarchy/describe_units")
    _write_each(update, "Ordering units", stale["remaining"], "resolution/3_lift_subset_edges")
    _keep_acyclic(graph)
    graph.write_until_done("hierarchy/inherit_top_levels")


def _place_strings(update: Update) -> None:
    with update.progress("Placing strings", None) as advance:
        advance(update.graph.write_until_done("hierarchy/join_written"))
    update.graph.write("hierarchy/mark_ancestors")


def _keep_acyclic(graph: Graph) -> None:
    edges = [Edge(**row) for row in graph.read("hierarchy/edges_above_cycles")]
    graph.write_rows("hierarchy/break_cycles", map(asdict, break_cycles(edges)))


def _write_each(update: Update, step: str, ids: list[str], query: str) -> list[Row]:
    with update.progress(step, len(ids)) as advance:
        return write_side_by_side(update.graph, query, ids, advance)
