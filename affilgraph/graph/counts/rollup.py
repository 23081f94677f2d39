"""Keeps the counts that are stored on units up to date, so that no question walks publications."""

from collections.abc import Callable, Iterable, Mapping
from concurrent.futures import ThreadPoolExecutor
from functools import partial

from affilgraph.graph.client import Graph, Row, Transaction
from affilgraph.graph.counts.changes import CountChanges, Difference
from affilgraph.graph.counts.counter import count, stored_tallies
from affilgraph.graph.counts.tally import Tally
from affilgraph.graph.search_text import context_words, search_properties
from affilgraph.graph.side_by_side import write_side_by_side
from affilgraph.progress import Advance, Progress
from affilgraph.streams import batches, map_ahead

ROOTS_AT_ONCE = 500
"""Bounds memory, as all mentions beneath these roots are held together."""
UNITS_AT_ONCE = 1_000
BATCHES_AHEAD = 2


def recount(graph: Graph, progress: Progress, changes: CountChanges | None = None) -> None:
    """Refresh every :PendingUnit and unmark it. An interrupted run goes on where it stopped."""
    if changes and changes.is_tracking:
        _note_partners(graph, changes.withdrawn, progress)
        uncounted = graph.read("counts/pending")[0]["uncounted"]
        differences = graph.reading(partial(changes.differences, uncounted=uncounted))
        changed = (id for id, (before, after) in differences.items() if before != after)
        graph.write_rows("counts/mark", changed)
        ids = graph.read("counts/pending")[0]["ids"]
        units = len(ids)
        reads = [partial(_corrected, differences, some) for some in batches(ids, UNITS_AT_ONCE)]
    else:
        _note_partners(graph, graph.read("counts/publication_ids")[0]["ids"], progress)
        graph.write("counts/mark_affected")
        [pending] = graph.read("counts/pending_roots")
        units, roots = pending["units"], sorted(pending["roots"])
        reads = [partial(_counted_beneath, some) for some in batches(roots, ROOTS_AT_ONCE)]
    with progress("Counting", units) as advance:
        _store(graph, reads, advance)


def _note_partners(graph: Graph, publication_ids: list[str], progress: Progress) -> None:
    with progress("Noting partners", len(publication_ids)) as advance:
        write_side_by_side(graph, "counts/note_partners", publication_ids, advance)


def _store(
    graph: Graph, reads: Iterable[Callable[[Transaction], list[Row]]], advance: Advance
) -> None:
    """Store the counts of each batch, while two threads read the next ones."""
    with ThreadPoolExecutor(BATCHES_AHEAD) as pool:
        for rows in map_ahead(pool, graph.reader(), reads, BATCHES_AHEAD):
            graph.write_rows("counts/store", rows)
            advance(len(rows))


def _corrected(
    differences: Mapping[str, Difference], ids: list[str], transaction: Transaction
) -> list[Row]:
    tallies = stored_tallies(transaction, ids)
    for id in tallies.keys() & differences.keys():
        tallies[id] = differences[id].applied_to(tallies[id])
    return _rows(transaction, tallies)


def _counted_beneath(roots: list[str], transaction: Transaction) -> list[Row]:
    [pending] = transaction.run("counts/pending_beneath", ids=roots)
    return _rows(transaction, count(transaction, {id: [id] for id in pending["ids"]}))


def _rows(transaction: Transaction, tallies: Mapping[str, Tally]) -> list[Row]:
    """The new properties of units: their counts, and the words by which search finds them."""
    units = transaction.run("search/names", ids=list(tallies))[0]["units"]
    institutions = sorted({id for unit in units for id in unit["institutions"]})
    contexts = {
        each["id"]: context_words(each["id"], each["names"])
        for each in transaction.run("search/names", ids=institutions)[0]["units"]
    }
    rows = []
    for unit in units:
        counts = tallies[unit["id"]].properties()
        context = [word for id in unit["institutions"] for word in contexts.get(id, ())]
        search = search_properties(
            unit["names"], context or [unit["id"]], counts["publications"] or 0
        )
        if unit["registered"] and not counts["publications"]:
            counts |= dict.fromkeys(search)  # As any other record, it is in the registry's index.
        else:
            counts |= search
        rows.append({"id": unit["id"], "properties": counts})
    return rows
