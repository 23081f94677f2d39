"""Links the pending strings, and stores their written representations."""

from collections.abc import Iterator, Mapping, Sequence
from datetime import UTC, datetime
from functools import partial
from itertools import chain, tee

from affilgraph.decisions.log import read_log
from affilgraph.decisions.strings import Verdict, verdicts_of
from affilgraph.graph.client import Graph, Row, Transaction
from affilgraph.graph.counts.changes import CountChanges
from affilgraph.graph.ids import affiliation_id
from affilgraph.hierarchy.consensus.twins import NEAR_MISS
from affilgraph.ingest.linked_strings import STRINGS_PER_TASK, LinkedString, Question, link_strings
from affilgraph.ingest.places import PlaceStore
from affilgraph.ingest.update import Moves, Update
from affilgraph.streams import batches

STRINGS_PER_ROUND = 500_000
"""Bounds memory, as a round's ids are held together."""

_NAMES = ("linked_name", "unlinked_name", "unit_name")

Batch = list[tuple[Row, LinkedString]]
"""Strings as the graph has them, each with what a worker has made of it."""


def run(update: Update) -> None:
    graph = update.graph
    graph.write_until_done("links/delete_unused")
    if pending := graph.read("links/count_pending")[0]["pending"]:
        verdicts = verdicts_of(graph.reading(read_log))
        places = PlaceStore(graph)
        with update.progress("Linking", pending) as advance:
            for batch in chain(_linked_ahead(update, verdicts), _linked_now(update, verdicts)):
                places.add(place for _, linked in batch for place in linked.places)
                graph.writing(partial(_store, batch, update.counts))
                update.moves += _moves(batch)
                advance(len(batch))
        update.run.end_stage(pending)


def _linked_ahead(update: Update, verdicts: Mapping[str, Verdict]) -> Iterator[Batch]:
    """Give the early answers whose questions turn out to be the ones that the graph asks."""
    for questions, answers in update.head_start.results(update.context):
        early = {each.text: (each, linked) for each, linked in zip(questions, answers, strict=True)}
        yield [
            (string, linked)
            for string in _strings(update.graph, [*map(affiliation_id, early)])
            for question, linked in [early[string["text"]]]
            if question == _question(string, verdicts)
        ]


def _linked_now(update: Update, verdicts: Mapping[str, Verdict]) -> Iterator[Batch]:
    graph = update.graph
    while ids := graph.read("links/pending_ids", limit=STRINGS_PER_ROUND)[0]["ids"]:
        asked, waiting = tee(_strings(graph, some) for some in batches(ids, STRINGS_PER_TASK))
        questions = ([_question(string, verdicts) for string in strings] for strings in asked)
        for answers, strings in zip(update.run(link_strings, questions), waiting, strict=True):
            yield list(zip(strings, answers, strict=True))


def _strings(graph: Graph, ids: Sequence[str]) -> list[Row]:
    return list(graph.read("links/strings", ids=ids)[0]["strings"])


def _question(string: Row, verdicts: Mapping[str, Verdict]) -> Question:
    text = string["text"]
    return Question(text, string["first_year"], string["twin"], verdicts.get(text))


def _moves(batch: Batch) -> Moves:
    moves = Moves()
    for string, linked in batch:
        if string["earlier"] is not None:
            before, after = tuple(sorted(dict(string["earlier"]))), tuple(sorted(linked.links))
            if before != after:
                moves[before, after] += string["publications"]
    return moves


def _store(batch: Batch, counts: CountChanges, transaction: Transaction) -> None:
    now = datetime.now(UTC).isoformat(timespec="seconds")
    rows = [_row(string, linked, now) for string, linked in batch]
    relinked = [
        {"id": row["id"], "written_ids": row["written_ids"]}
        for row, (string, _) in zip(rows, batch, strict=True)
        if string["earlier"] is not None
    ]
    if relinked:
        counts.withdraw_found(transaction, "links/moving_publications", rows=relinked)
        transaction.run("links/forget", ids=[row["id"] for row in relinked])
    written = list({each["id"]: each for _, linked in batch for each in linked.written}.values())
    transaction.run("links/merge_written", rows=written)
    transaction.run("links/mark_blocks", ids=list({each["block"] for each in written}))
    transaction.run("links/store", rows=rows)
    _mark_twins(batch, transaction)


def _row(string: Row, linked: LinkedString, now: str) -> Row:
    first_linked = dict(string["earlier"] or ())
    use = {name: string[name] for name in ("publications", "first_year", "last_year")}
    return {
        "id": string["id"],
        "properties": use | linked.properties,
        "matches": [
            {"id": id, "evidence": evidence | {"linked_at": first_linked.get(id, now)}}
            for id, evidence in linked.links.items()
        ],
        "place_ids": [place.id for place in linked.places],
        "written_ids": [each["id"] for each in linked.written],
    }


def _mark_twins(batch: Batch, transaction: Transaction) -> None:
    """Mark the strings that share a name or an organisation with these, as they were or are."""
    names, organizations = set[str | None](), set[str]()
    for string, linked in batch:
        names.update(each[name] for each in (string, linked.properties) for name in _NAMES)
        organizations.update(linked.links, dict(string["earlier"] or ()))
    transaction.run("twins/mark_namesakes", names=list(filter(None, names)))
    transaction.run("twins/mark_near_misses", ids=list(organizations), least=NEAR_MISS)
