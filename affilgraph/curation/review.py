"""The review queue: what is most worth a curator's time comes first."""

from typing import Annotated, NamedTuple, get_args

from pydantic import Field

from affilgraph.curation.cases.order import Case, weigh, weightiest
from affilgraph.curation.cases.strings import (
    MOST_GROUPED,
    OpenString,
    StringCase,
    StringKind,
    string_cases,
)
from affilgraph.curation.cases.units import duplicate_cases, suggestion_cases
from affilgraph.curation.duplicates.blocking import read_compared_units
from affilgraph.curation.history import History
from affilgraph.curation.items import Items
from affilgraph.curation.results import Kind, Queue, ReviewItem
from affilgraph.graph.client import Transaction
from affilgraph.graph.ids import affiliation_id
from affilgraph.ingest.context import Context
from affilgraph.query.options import Placeholder, Within
from affilgraph.query.search import locate
from affilgraph.query.window import END_OF_ANY_LIST, Window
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
Grouped = Annotated[bool, Field(description="Make one item of strings that one answer settles.")]


class _Line(NamedTuple):
    """The cases of one kind."""

    first: list[Case]
    others: int = 0
    """How many more there are, with too few publications to be read for this page."""

    @property
    def total(self) -> int:
        return len(self.first) + self.others


def review_queue(
    transaction: Transaction,
    context: Context,
    settings: Settings,
    window: Window,
    *,
    kind: OfKind = None,
    within: Within = None,
    threshold: Threshold = None,
    grouped: Grouped = False,
) -> Queue:
    """List doubtful links, duplicates, unplaced strings and likely parents, by their effect."""
    threshold = settings.review_threshold if threshold is None else threshold
    within = within and locate(transaction, within)
    history = History(transaction, context.registry)
    end = window.bounds["end"]
    read = min(MOST_GROUPED + end, END_OF_ANY_LIST)

    lines: dict[Kind, _Line] = {}
    for name, (total, ids) in _open_strings(transaction, within, threshold, read).items():
        cases = string_cases(transaction, context, name, ids, grouped=grouped)
        lines[name] = _Line([*cases], total - len(ids))
    units = read_compared_units(transaction, within)
    lines["duplicate"] = _Line([*duplicate_cases(transaction, units, settings, history)])
    query = "curation/suggested_within" if within else "curation/suggested"
    [suggested] = transaction.run(query, id=within, limit=read)
    lines["likely"] = _Line(
        [*suggestion_cases(transaction, suggested["ids"])],
        suggested["total"] - len(suggested["ids"]),
    )

    wanted = [line for name, line in lines.items() if kind in (None, name)]
    first = weightiest(transaction, (case for line in wanted for case in line.first), end, within)
    return Queue(
        items=Items(transaction, context, history, threshold).of(window.of(first)),
        total=sum(line.total for line in wanted),
        offset=window.offset,
        counts={name: line.total for name, line in lines.items()},
        threshold=threshold,
    )


def review_string(
    transaction: Transaction, context: Context, settings: Settings, text_or_id: str
) -> ReviewItem:
    """Any string with its candidates, whether or not it is in the queue, or even in the graph."""
    id = affiliation_id(text_or_id)
    if rows := transaction.run("curation/strings", ids=[id, text_or_id]):
        string = rows[0]
        kind: StringKind = "unplaced" if string["ambiguous"] or not string["unit_ids"] else "link"
        cases = string_cases(transaction, context, kind, [string["id"]], grouped=False)
    else:
        cases = [StringCase("link", [OpenString(id, text_or_id)], context)]
    history = History(transaction, context.registry)
    items = Items(transaction, context, history, settings.review_threshold)
    return items.of(weigh(transaction, cases))[0]


def _open_strings(
    transaction: Transaction, within: str | None, threshold: float, limit: int
) -> dict[StringKind, tuple[int, list[str]]]:
    """Count the strings of each kind, and list the ids of the weightiest."""
    doubt = round(1 - threshold, 6)
    if within:
        [row] = transaction.run("curation/open_strings_within", id=within, doubt=doubt)
        return {kind: (len(row[kind]), row[kind][:limit]) for kind in get_args(StringKind)}
    [links] = transaction.run("curation/doubtful", doubt=doubt, limit=limit)
    [unplaced] = transaction.run("curation/unplaced", doubt=doubt, limit=limit)
    return {
        "link": (links["total"], links["ids"]),
        "unplaced": (unplaced["total"], unplaced["ids"]),
    }
