"""Links the strings that are new or were decided on, and stores their written representations."""

from collections.abc import Collection, Mapping
from datetime import UTC, datetime
from functools import partial
from itertools import tee

from affilgraph.decisions.log import read_log
from affilgraph.decisions.model import OWN_BLOCK
from affilgraph.decisions.strings import Verdict, verdicts_of
from affilgraph.graph.client import Row, Transaction, gathered
from affilgraph.graph.side_by_side import write_each
from affilgraph.ingest.linked_strings import STRINGS_PER_TASK, LinkedString, Question, link_strings
from affilgraph.ingest.places import PlaceStore
from affilgraph.ingest.update import Update
from affilgraph.streams import batches

_NAMES = ("linked_name", "unlinked_name", "unit_name")

Batch = list[tuple[Row, LinkedString]]
"""Strings as the graph has them, each with what a worker has made of it."""


def run(update: Update) -> None:
    graph = update.graph
    if update.is_total:
        update.strings |= gathered(graph.read("links/all_strings"), "ids")
        update.to_link |= update.strings
    used = write_each(graph, "links/note_use", update.strings)
    update.blocks |= gathered(used, "blocks")
    update.to_count |= gathered(used, "units")
    update.twin_names |= gathered(used, "names")
    update.twin_organizations |= gathered(used, "organizations")
    link(update, update.to_link | gathered(used, "to_link"))


def link(update: Update, ids: Collection[str]) -> None:
    if not ids:
        return
    graph = update.graph
    verdicts, places = verdicts_of(graph.reading(read_log)), PlaceStore(graph)
    read = (graph.read("links/strings", ids=some) for some in batches(ids, STRINGS_PER_TASK))
    asked, waiting = tee(rows[0]["strings"] for rows in read)
    questions = ([_question(string, verdicts) for string in strings] for strings in asked)
    with update.progress("Linking", len(ids)) as advance:
        for answers, strings in zip(update.run(link_strings, questions), waiting, strict=True):
            batch = list(zip(strings, answers, strict=True))
            places.add(place for linked in answers for place in linked.places)
            graph.writing(partial(_store, batch, update))
            _note_changes(batch, update)
            advance(len(batch))
    update.run.end_stage(len(ids))


def _question(string: Row, verdicts: Mapping[str, Verdict]) -> Question:
    text = string["text"]
    return Question(text, string["first_year"], string["twin"], verdicts.get(text))


def _store(batch: Batch, update: Update, transaction: Transaction) -> None:
    now = datetime.now(UTC).isoformat(timespec="seconds")
    rows = [_row(string, linked, now) for string, linked in batch]
    if relinked := [r for r, (s, _) in zip(rows, batch, strict=True) if s["earlier"] is not None]:
        kept = [{"id": row["id"], "written_ids": row["written_ids"]} for row in relinked]
        lost = transaction.run("links/forget", rows=kept, own_block=OWN_BLOCK)
        update.blocks |= gathered(lost, "blocks")
        update.to_count |= gathered(lost, "units")
        update.moved_strings.update(row["id"] for row in relinked)
    written = {each["id"]: each for _, linked in batch for each in linked.written}
    transaction.run("links/merge_written", rows=list(written.values()))
    update.blocks |= gathered(transaction.run("links/store", rows=rows), "blocks")


def _row(string: Row, linked: LinkedString, now: str) -> Row:
    first_linked = dict(string["earlier"] or ())
    return {
        "id": string["id"],
        "properties": linked.properties,
        "matches": [
            {"id": id, "evidence": evidence | {"linked_at": first_linked.get(id, now)}}
            for id, evidence in linked.links.items()
        ],
        "place_ids": [place.id for place in linked.places],
        "written_ids": [each["id"] for each in linked.written],
    }


def _note_changes(batch: Batch, update: Update) -> None:
    for string, linked in batch:
        before, after = tuple(sorted(dict(string["earlier"] or ()))), tuple(sorted(linked.links))
        if string["earlier"] is not None and before != after:
            update.moves[before, after] += string["publications"]
        names = (each.get(name) for each in (string, linked.properties) for name in _NAMES)
        update.twin_names.update(filter(None, names))
        update.twin_organizations.update(before, after)
