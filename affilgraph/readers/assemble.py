"""Turns one file's records into publications, each with an id that a second reading repeats."""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from typing import Any
from unicodedata import normalize

from affilgraph.readers import likeness, people, values
from affilgraph.readers.publication import TABLE, Person, Publication
from affilgraph.readers.record import Record

ROW_NUMBER = re.compile(r"\d{1,6}")
"""An id that two unrelated tables may well both have."""

TOTAL = re.compile(r"(grand )?total:?|sum(me)?:?|gesamt:?", re.IGNORECASE)

Note = Callable[[str, Record], None]


def publications(records: Iterable[Record], note: Note) -> Iterator[Publication]:
    seen: Counter[str] = Counter()
    for record in _joined(records, note):
        year = _parsed(values.year, record.year, "year", record, note)
        title = values.text(record.title)
        affiliations, authors = _distinct(record)
        doi, source_id = values.doi(record.doi), record.source_id
        if source_id and _is_row_number(record):
            source_id += "#" + likeness.digest(
                [str(year), *([title] if title else sorted(affiliations))]
            )
        identifier = doi or source_id
        if identifier is None:
            content = likeness.digest([str(year), title or "", *sorted(affiliations)])
            seen[content] += 1
            identifier = f"row:{content}" + (f"-{seen[content]}" if seen[content] > 1 else "")
        persons, emails = _people(record)
        yield Publication(
            id=identifier,
            database=record.format.database,
            doi=doi,
            source_id=source_id,
            given_id=record.given_id,
            pmid=_pmid(record.pmid, source_id),
            year=year,
            title=title,
            citations=_parsed(values.count, record.citations, "citation count", record, note),
            document_type=values.text(record.document_type),
            affiliations=affiliations,
            authors=authors,
            author_count=record.author_count or None,
            partial=record.partial and bool(affiliations),
            people=persons,
            emails=emails,
        )


def is_publication(record: Record) -> bool:
    """False for a table's row of totals, units or remarks."""
    if record.row is None or any(text.strip() for text, _ in record.addresses):
        return True
    if TOTAL.fullmatch(str(next(iter(record.row.values()), "")).strip()):
        return False
    identified = record.source_id or record.given_id or values.doi(record.doi)
    return bool(identified or record.known_year())


def _joined(records: Iterable[Record], note: Note) -> Iterator[Record]:
    """Rows of a table that share an id become one record. Only such tables are held in memory."""
    held: dict[object, Record] = {}
    first_doi: dict[str | None, str] = {}
    first_title: dict[str | None, str] = {}
    for record in records:
        if not (held or record.continued or _is_row_number(record)):
            yield record
            continue
        doi = values.doi(record.doi)
        id = record.source_id and (record.given_id or record.source_id)
        other_doi = doi if doi and first_doi.setdefault(id, doi) != doi else None
        title = values.text(record.title) if id and values.is_placeholder(id) else None
        other_title = title if title and first_title.setdefault(id, title) != title else None
        key = (id, other_doi, other_title) if id else doi or object()
        record.row = None
        first = held.setdefault(key, record)
        if first is not record:
            _absorb(first, record, note)
    yield from held.values()


def _absorb(first: Record, row: Record, note: Note) -> None:
    first.addresses += row.addresses
    for field in ("doi", "pmid", "year", "title", "citations", "document_type"):
        ours, theirs = values.text(getattr(first, field)), values.text(getattr(row, field))
        if ours is None:
            setattr(first, field, getattr(row, field))
        elif theirs not in (None, ours) and field in ("year", "title"):
            note(f"the {field} differs from an earlier row with its id, whose {field} is kept", row)


def _is_row_number(record: Record) -> bool:
    return bool(record.given_id and ROW_NUMBER.fullmatch(record.source_id or ""))


def _distinct(record: Record) -> tuple[tuple[str, ...], tuple[tuple[int, ...], ...]]:
    if record.format.database == TABLE:
        return tuple(
            {text: None for text, _ in record.addresses if not values.is_nothing(text)}
        ), ()
    positions: dict[str, set[int]] = {}
    for text, authors in record.addresses:
        holders = (1,) if record.author_count == 1 else authors
        positions.setdefault(normalize("NFC", text), set()).update(holders)
    known = any(positions.values())
    return tuple(positions), tuple(tuple(sorted(p)) for p in positions.values()) if known else ()


def _pmid(written: Any, source_id: str | None) -> str | None:
    if source_id and source_id.startswith("PMID:"):
        return values.pmid(source_id)
    return values.pmid(written) if written else None


def _people(record: Record) -> tuple[tuple[Person, ...], tuple[str, ...]]:
    if record.format.database == TABLE:
        return (), ()
    last = max((n for _, positions in record.addresses for n in positions), default=0)
    lined_up = last <= len(record.people) and any(person.name for person in record.people)
    named = record.people if lined_up else ()
    return people.tie_emails(named, record.emails or people.emails_in(record.addresses))


def _parsed(
    parse: Callable[[Any], int | None], value: Any, what: str, record: Record, note: Note
) -> int | None:
    try:
        return parse(value)
    except ValueError:
        note(f"the {what} cannot be understood, and is left unknown", record)
        return None
