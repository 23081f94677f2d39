"""The review queue: what is most worth a curator's time comes first."""

from typing import Annotated, NamedTuple

from pydantic import Field

from affilgraph.curation.duplicates.blocking import read_compared_units
from affilgraph.curation.duplicates.detection import Duplicate, find_duplicates
from affilgraph.curation.history import History
from affilgraph.curation.items import Items
from affilgraph.curation.results import Kind, Queue, ReviewItem
from affilgraph.curation.web.saved import SavedResults
from affilgraph.graph.client import Row, Transaction
from affilgraph.graph.ids import affiliation_id
from affilgraph.ingest.context import Context
from affilgraph.query.options import Placeholder, Within
from affilgraph.query.search import locate
from affilgraph.query.window import Window
from affilgraph.settings import Settings

OfKind = Annotated[Kind | None, Field(description="Only items of this kind.")]
Threshold = Annotated[
    Annotated[float, Field(ge=0, le=1)] | None,
    Placeholder("SCORE"),
    Field(
        description="Accept links of at least this score without review. By default "
        f"AFFILGRAPH_REVIEW_THRESHOLD, or {Settings.review_threshold}."
    ),
]


class _Entry(NamedTuple):
    """Only the entries of one page are made into items, as candidates take time."""

    kind: Kind
    publications: int
    subject: str | Duplicate | Row
    """A string's id, a duplicate, or a unit with its suggested faculties."""


class _Line(NamedTuple):
    total: int
    entries: list[_Entry]
    """The first of them."""


def review_queue(
    transaction: Transaction,
    context: Context,
    settings: Settings,
    window: Window,
    *,
    kind: OfKind = None,
    within: Within = None,
    threshold: Threshold = None,
) -> Queue:
    """List doubtful links, duplicates, unplaced strings and likely parents, largest first."""
    threshold = settings.review_threshold if threshold is None else threshold
    within = within and locate(transaction, within)
    history = History(transaction, context.registry)
    lines = _strings(transaction, within, round(1 - threshold, 6), window.bounds["end"])
    lines["duplicate"] = _duplicates(transaction, within, settings, history)
    lines["likely"] = _suggestions(transaction, within, window.bounds["end"])

    wanted = [line for name, line in lines.items() if kind in (None, name)]
    entries = [entry for line in wanted for entry in line.entries]
    page = window.of(sorted(entries, key=lambda entry: -entry.publications))
    ids = [entry.subject for entry in page if isinstance(entry.subject, str)]
    strings = {row["id"]: row for row in transaction.run("curation/strings", ids=ids)}
    items = Items(transaction, context, history, threshold)

    def item(entry: _Entry) -> ReviewItem:
        if isinstance(entry.subject, str):
            return items.of_string(strings[entry.subject], entry.kind)
        if isinstance(entry.subject, Duplicate):
            return items.of_duplicate(entry.subject)
        return items.of_suggestions(entry.subject)

    return Queue(
        items=list(map(item, page)),
        total=sum(line.total for line in wanted),
        offset=window.offset,
        counts={name: line.total for name, line in lines.items()},
        threshold=threshold,
    )


def review_string(
    transaction: Transaction, context: Context, settings: Settings, text_or_id: str
) -> ReviewItem:
    """Any string with its candidates, whether or not it is in the queue, or even in the graph."""
    rows = transaction.run("curation/strings", ids=[affiliation_id(text_or_id), text_or_id])
    history = History(transaction, context.registry)
    items = Items(transaction, context, history, settings.review_threshold)
    if rows:
        return items.of_string(rows[0])
    unseen: Row = {"publications": 0, "first_year": None, "unit_ids": [], "ambiguous": False}
    return items.of_string({"text": text_or_id, **unseen}, "link")


def _strings(
    transaction: Transaction, within: str | None, doubt: float, limit: int
) -> dict[Kind, _Line]:
    def line(kind: Kind, total: int, strings: list[tuple[str, int]]) -> _Line:
        return _Line(total, [_Entry(kind, publications, id) for id, publications in strings])

    if within:
        [row] = transaction.run("curation/open_strings_within", id=within, doubt=doubt)
        links = {"total": len(row["link"]), "strings": row["link"]}
        unplaced = {"total": len(row["unplaced"]), "strings": row["unplaced"]}
    else:
        [links] = transaction.run("curation/doubtful", doubt=doubt, limit=limit)
        [unplaced] = transaction.run("curation/unplaced", doubt=doubt, limit=limit)
    return {"link": line("link", **links), "unplaced": line("unplaced", **unplaced)}


def _suggestions(transaction: Transaction, within: str | None, limit: int) -> _Line:
    query = "curation/suggested_within" if within else "curation/suggested"
    [found] = transaction.run(query, id=within, limit=limit)
    units = transaction.run("curation/suggestions", ids=found["ids"])
    return _Line(found["total"], [_Entry("likely", unit["publications"], unit) for unit in units])


def _duplicates(
    transaction: Transaction, within: str | None, settings: Settings, history: History
) -> _Line:
    kept_apart = set()
    for decision in history.standing:
        if decision.action == "separate":
            kept_apart.add(frozenset(history.keys(decision)))
            kept_apart.add(frozenset(anchor.id for anchor in decision.anchors))
        elif decision.action == "split":
            kept_apart.add(frozenset({history.keys(decision)[0], decision.new_unit_id}))
    rivals = read_compared_units(transaction, within)
    suspects = find_duplicates(transaction, rivals, SavedResults(settings), kept_apart)
    entries = [_Entry("duplicate", each.unit.publications, each) for each in suspects]
    return _Line(len(entries), entries)
