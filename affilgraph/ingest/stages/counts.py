"""Brings up to date what is stored for quick answers: counts, search words and partners."""

from collections import defaultdict
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import partial

from affilgraph.graph.client import Row, Transaction, gathered
from affilgraph.graph.counts.counter import count
from affilgraph.graph.search_text import context_words, search_properties
from affilgraph.graph.side_by_side import write_each
from affilgraph.ingest.stages import people
from affilgraph.ingest.update import Update
from affilgraph.streams import batches_by_size, map_ahead

UNITS_AT_ONCE = 3_000
"""Bounds memory, as all mentions at and beneath these units are held together."""
BATCHES_AHEAD = 2


def run(update: Update) -> None:
    graph = update.graph
    if update.is_total:
        moved = graph.read("publications/all")
    else:
        beneath = write_each(graph, "counts/strings_beneath", update.moved_units)
        update.moved_strings |= gathered(beneath, "ids")
        moved = write_each(graph, "counts/publications_of", update.moved_strings)
    with update.progress("Noting partners", 1) as advance:
        write_each(graph, "counts/note_partners", update.publications | gathered(moved, "ids"))
        advance(1)
    named = write_each(graph, "counts/units_of", update.strings | update.moved_strings)
    ids = gathered(named, "ids") | update.to_count | update.moved_units
    affected = [
        unit for row in write_each(graph, "counts/at_or_above", ids) for unit in row["units"]
    ]
    people.run(update, sorted({id for id, is_institution, _ in affected if is_institution}))
    recount(update, {id: institution for id, _, institution in affected})
    _delete_unused(update)


def recount(update: Update, institutions: dict[str, str]) -> None:
    """Count units, given with their first institution, while two threads read the next batches."""
    graph, units = update.graph, defaultdict(list)
    for id, institution in institutions.items():
        units[institution].append(id)
    sizes = {institution: len(ids) for institution, ids in units.items()}
    reads = (
        partial(_properties, [id for each in batch for id in units[each]])
        for batch in batches_by_size(sizes, UNITS_AT_ONCE)
    )
    with (
        update.progress("Counting", len(institutions)) as advance,
        ThreadPoolExecutor(BATCHES_AHEAD) as pool,
    ):
        for rows in map_ahead(pool, graph.reader(), reads, BATCHES_AHEAD):
            graph.write_rows("counts/store", rows)
            advance(len(rows))


def _properties(ids: Sequence[str], transaction: Transaction) -> list[Row]:
    tallies = count(transaction, {id: [id] for id in ids})
    units = transaction.run("search/names", ids=ids)[0]["units"]
    institutions = sorted({id for unit in units for id in unit["institutions"]})
    contexts = {
        each["id"]: context_words(each["id"], each["names"])
        for each in transaction.run("search/names", ids=institutions)[0]["units"]
    }
    rows = []
    for unit in units:
        counts = tallies[unit["id"]].properties()
        context = [word for id in unit["institutions"] for word in contexts.get(id, ())]
        size = counts["publications"] or 0
        search = search_properties(unit["names"], context or [unit["id"]], size)
        # Without publications, a record is in the registry's index, as any other.
        counts |= dict.fromkeys(search) if unit["registered"] and not size else search
        rows.append({"id": unit["id"], "properties": counts})
    return rows


def _delete_unused(update: Update) -> None:
    update.graph.write_until_done("hierarchy/delete_needless_redirects")
    if update.strings or update.blocks:
        update.graph.write_until_done("registry/delete_retired")
        update.graph.write_until_done("places/delete_unused")
