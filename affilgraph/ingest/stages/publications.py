"""Adds and removes source files.

The graph keeps every record as its file gave it, and a publication is the merge of its records. So
the order of files makes no difference, and removing one restores what the others say.
"""

import logging
from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Sequence
from functools import partial
from typing import NamedTuple

from affilgraph.graph.client import BATCH_SIZE, Row, Transaction, gathered
from affilgraph.graph.ids import affiliation_id
from affilgraph.graph.state import publish_steps
from affilgraph.ingest.update import NewSource, Update
from affilgraph.people.authors import authors_by_address
from affilgraph.progress import Advance
from affilgraph.readers import identity, joining, likeness
from affilgraph.readers.author_keys import author_keys
from affilgraph.readers.publication import Publication, dumps, loads
from affilgraph.streams import batches

log = logging.getLogger(__name__)

MOST_HELD_RECORDS = 20_000
"""More would outgrow one transaction anyway."""
KINDS_OF_KEY = ("ids", "source_ids", "pmids", "title_keys")
Key = tuple[str, str]
"""One of `KINDS_OF_KEY`, and a value."""


class Record(NamedTuple):
    source: str
    publication: Publication


def run(update: Update) -> None:
    if sum(source.size for source in update.new_sources) > MOST_HELD_RECORDS:
        publish_steps(update.graph)
    for source in update.graph.read("sources/all"):
        if not source["complete"]:
            log.info("Removing what an interrupted run left of %s.", source["name"])
        if not source["complete"] or source["id"] in update.removed_source_ids:
            with update.progress("Removing publications", source["records"]) as advance:
                remove_source(update, source["id"], advance)
    if sources := update.new_sources:
        with update.progress("Storing publications", sum(s.size for s in sources)) as advance:
            for new in sources:
                add_source(update, new, advance)


def add_source(update: Update, source: NewSource, advance: Advance) -> None:
    graph = update.graph
    graph.write("sources/begin", id=source.id, name=source.name, records=source.size)
    has_names = False
    for batch in batches((Record(source.id, record) for record in source.records), BATCH_SIZE):
        graph.writing(partial(_add_records, batch, update))
        has_names = has_names or any(record.publication.people for record in batch)
        advance(len(batch))
    graph.write("sources/note_names", id=source.id, has_names=has_names)
    graph.write("sources/set_complete", id=source.id, complete=True)


def remove_source(update: Update, id: str, advance: Advance) -> None:
    graph = update.graph
    graph.write("sources/set_complete", id=id, complete=False)
    while removed := graph.writing(partial(_remove_some_records, id, update)):
        advance(removed)
    graph.write("sources/delete", id=id)


def _add_records(new: Sequence[Record], update: Update, transaction: Transaction) -> None:
    stored = _related_records(transaction, _keys(new))
    kept = [record for records in stored.values() for record in records]
    _replace(transaction, update, stored, [*kept, *new])


def _remove_some_records(source: str, update: Update, transaction: Transaction) -> int:
    rows = transaction.run("sources/publications", id=source, limit=BATCH_SIZE)
    ids = {row["id"] for row in rows}
    stored = _related_records(transaction, {("ids", id) for id in ids})
    kept = [
        record
        for id, records in stored.items()
        for record in records
        if record.source != source or id not in ids
    ]
    _replace(transaction, update, stored, kept)
    return sum(map(len, stored.values())) - len(kept)


def _related_records(transaction: Transaction, keys: set[Key]) -> dict[str, list[Record]]:
    """Finds, by publication id, the stored records that these keys lead to, even through others."""
    stored: dict[str, list[Record]] = {}
    asked: set[Key] = set()
    while keys:
        asked |= keys
        values = {kind: [value for of, value in keys if of == kind] for kind in KINDS_OF_KEY}
        found = defaultdict(list)
        for row in transaction.run("publications/related_records", **values):
            if row["publication_id"] not in stored:
                found[row["publication_id"]].append(Record(row["source"], loads(row["record"])))
        stored |= found
        keys = _keys(record for records in found.values() for record in records) - asked
    return stored


def _keys(records: Iterable[Record]) -> set[Key]:
    """Lists all that these records could be joined to others by."""
    keys: set[Key] = set()
    for _, record in records:
        keys.add(("ids", record.id))
        for id in joining.ids(record):
            if id != record.id or id == record.source_id:
                keys.add(("source_ids", id))
            if id.startswith("PMID:"):
                keys.add(("pmids", id.removeprefix("PMID:")))
        if title_key := likeness.title_key(record):
            keys.add(("title_keys", title_key))
    return keys


def _replace(
    transaction: Transaction,
    update: Update,
    old_ids: Collection[str],
    records: Sequence[Record],
) -> None:
    sources = defaultdict(set)
    for source, record in records:
        sources[record].add(source)
    rows, texts = [], set[str]()
    groups = joining.group(sources)
    for id, group in groups.items():
        merged = identity.merge(group)
        texts.update(merged.affiliations)
        read_from = [
            {"source": source, "properties": _record_properties(id, record)}
            for record in group
            for source in sources[record]
        ]
        rows.append(
            {
                "properties": _properties(id, merged),
                "records": read_from,
                "addresses": _addresses(merged),
            }
        )
    deleted = transaction.run("publications/delete", ids=list(old_ids)) if old_ids else []
    strings = [{"id": affiliation_id(text), "text": text} for text in texts]
    update.strings |= gathered(deleted, "strings") | {string["id"] for string in strings}
    update.publications.update(groups)
    transaction.run("publications/merge_affiliations", rows=strings)
    transaction.run("publications/create", rows=rows)


def _record_properties(publication_id: str, record: Publication) -> Row:
    return {
        "record": dumps(record),
        "record_id": None if record.id in (publication_id, record.source_id) else record.id,
        "source_id": record.source_id,
        "pmid": record.pmid,
        "title_key": likeness.title_key(record),
    }


def _properties(id: str, publication: Publication) -> Row:
    return {
        "id": id,
        "doi": publication.doi,
        "year": publication.year,
        "title": publication.title,
        "citations": publication.citations,
        "document_type": publication.document_type,
        "database": publication.database,
        "address_count": len(publication.affiliations),
        "author_count": publication.author_count,
    }


def _addresses(publication: Publication) -> list[Row]:
    """Authors with an address weigh the same, and each is split evenly over their addresses."""
    rows: list[Row] = [
        {"id": affiliation_id(text), "position": position}
        for position, text in enumerate(publication.affiliations, start=1)
    ]
    for row, people in zip(rows, authors_by_address(publication), strict=False):
        row["people"] = people or None
    addresses_of = Counter(author for authors in publication.authors for author in authors)
    if addresses_of:
        keys = author_keys(publication.people)
        for row, authors in zip(rows, publication.authors, strict=False):
            row["authors"] = authors
            row["author_keys"] = sorted({keys[a] for a in authors if a in keys}) or None
            row["author_share"] = sum(1 / addresses_of[a] for a in authors) / len(addresses_of)
        for row in rows:
            row.setdefault("author_share", 0.0)
    return rows
