"""Keeps the counts that are stored on units up to date, so that no question walks publications."""

from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from functools import partial

from affilgraph.graph.client import Graph, Row, Transaction
from affilgraph.graph.counting.counter import count
from affilgraph.graph.search_text import context_words, search_properties
from affilgraph.progress import Progress
from affilgraph.streams import batches, map_ahead

ROOTS_AT_ONCE = 500
"""Bounds memory, as all mentions beneath these roots are held together."""
BATCHES_AHEAD = 2


def recount(graph: Graph, progress: Progress) -> None:
    """Refresh every :PendingUnit and unmark it. An interrupted run goes on where it stopped."""
    graph.write("counts/mark_affected")
    [pending] = graph.read("counts/pending_roots")
    roots = sorted(pending["roots"])
    with progress("Counting", pending["units"]) as advance:
        for rows in _read_ahead(graph, roots):
            graph.write_rows("counts/store", rows)
            advance(len(rows))


def _read_ahead(graph: Graph, roots: list[str]) -> Iterator[list[Row]]:
    """Reading is most of the work, half in Neo4j and half here, so two threads read by turns."""
    with ThreadPoolExecutor(BATCHES_AHEAD) as pool:
        work = (partial(_refreshed, roots=batch) for batch in batches(roots, ROOTS_AT_ONCE))
        yield from map_ahead(pool, graph.reading, work, BATCHES_AHEAD)


def _refreshed(transaction: Transaction, roots: list[str]) -> list[Row]:
    """New properties for the pending units at or beneath some roots."""
    [row] = transaction.run("counts/pending_beneath", ids=roots)
    tallies = count(transaction, {unit["id"]: [unit["id"]] for unit in row["units"]})
    institutions = sorted({id for unit in row["units"] for id in unit["institutions"]})
    contexts = {
        each["id"]: context_words(each["id"], each["names"])
        for each in transaction.run("search/names", ids=institutions)
    }
    refreshed = []
    for unit in row["units"]:
        counts = tallies[unit["id"]].properties()
        context = [word for id in unit["institutions"] for word in contexts.get(id, ())]
        search = search_properties(
            unit["names"], context or [unit["id"]], counts["publications"] or 0
        )
        if unit["registered"] and not counts["publications"]:
            counts |= dict.fromkeys(search)  # As any other record, it is in the registry's index.
        else:
            counts |= search
        refreshed.append({"id": unit["id"], "properties": counts})
    return refreshed
