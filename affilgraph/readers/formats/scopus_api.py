"""Replies of Scopus's search and abstract APIs, and the tables that pybliometrics makes of them."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import zip_longest
from typing import Any

from affilgraph.readers import people
from affilgraph.readers.formats import scopus
from affilgraph.readers.publication import Person
from affilgraph.readers.record import Address, Format, Record
from affilgraph.readers.syntax.columns import Layout, Row
from affilgraph.readers.syntax.tree import every, first, texts

FORMAT = Format(
    "Scopus API reply",
    "scopus",
    "Ask with `view=COMPLETE`, or keep `affiliation` among the fields.",
    optional_field=True,
)
NAMES_NOTE = (
    "Scopus's search gives institutions and cities but not the addresses as written, so no faculty "
    "or department can be found. The website's CSV has them, and so has the Abstract Retrieval API "
    "with `view=FULL`"
)
TAGS = ("entry", "abstracts-retrieval-response")
PLACE_PARTS = ("affilname", "affiliation-city", "affiliation-country")


def is_entry(entry: Mapping[str, Any]) -> bool:
    marks = ("prism:coverDate", "dc:identifier", "coverDate")
    return "coredata" in entry or ("eid" in entry and any(mark in entry for mark in marks))


def record(entry: dict[str, Any]) -> Record:
    if "affilname" in entry:
        return _flat_record({name.lower().replace("_", ""): v for name, v in entry.items()})
    core = next(iter(every(entry, "coredata")), entry)
    by_number: dict[str, list[Any]] = {}  # An author with two addresses may be listed twice.
    for n, author in enumerate(every(entry, "author") + every(entry, "authors/author"), start=1):
        by_number.setdefault(first(author, "seq") or str(n), []).append(author)
    authors = [{"listed": listings} for listings in by_number.values()]
    written = _as_written(every(entry, "item/bibrecord/head/author-group"), list(by_number))
    institutions = [
        (first(place, "afid", "id"), _place(*(first(place, part) for part in PLACE_PARTS)))
        for place in every(entry, "affiliation")
    ]
    ids = (
        texts(author, "listed/afid") + texts(author, "listed/affiliation/id") for author in authors
    )
    return Record(
        FORMAT,
        written or _attributed(institutions, ids),
        doi=first(core, "doi"),
        source_id=scopus.eid(first(core, "eid")),
        pmid=first(core, "pubmed-id"),
        year=first(core, "coverDate"),
        title=first(core, "title"),
        citations=first(core, "citedby-count"),
        document_type=first(core, "subtypeDescription"),
        author_count=len(authors),
        people=[_person(listings[0]) for listings in by_number.values()],
        partial=not written,
        notes=[NAMES_NOTE] if institutions and not written else (),
    )


def _person(author: Any) -> Person:
    family = first(author, "surname")
    given = first(author, "given-name", "initials") if family else ""
    name = family or people.with_comma(first(author, "authname", "indexed-name"))
    return people.person(name, given, orcid=first(author, "orcid"))


def _as_written(groups: Iterable[Any], numbers: Sequence[str]) -> list[Address]:
    """A group is one address, and its authors by their numbers."""
    position = {number: n for n, number in enumerate(numbers, start=1)}
    found: list[Address] = []
    for group in groups:
        theirs = tuple(position[n] for n in texts(group, "author/seq") if n in position)
        for place in every(group, "affiliation"):
            names = ("organization", "text", "address-part", "city-group", "city", "country")
            parts = (text for name in names for text in texts(place, name))
            found.append((first(place, "source-text") or _place(*parts), theirs))
    return [address for address in found if address[0]]


def _place(*parts: str) -> str:
    return ", ".join(part.strip() for part in parts if part.strip() not in ("", "None"))


def _attributed(
    institutions: Iterable[tuple[str, str]], ids_by_author: Iterable[Iterable[str]]
) -> list[Address]:
    holders: dict[str, list[int]] = {}
    for position, ids in enumerate(ids_by_author, start=1):
        for id in filter(None, ids):
            holders.setdefault(id, []).append(position)
    return [(text, tuple(holders.get(id, ()))) for id, text in institutions if text]


def _flat_record(cells: Mapping[str, Any]) -> Record:
    """pybliometrics joins each list by semicolons, and one author's institutions by hyphens."""

    def parts(name: str) -> list[str]:
        written = str(cells.get(name) or "").replace("&amp;", "&")
        return written.split(";") if written else []

    columns = ("afid", "affilname", "affiliationcity", "affiliationcountry")
    ids, names, *places = map(parts, columns)
    aligned = [place for place in places if len(place) == len(names)]
    institutions = [
        (id, _place(*place)) for id, *place in zip_longest(ids, names, *aligned, fillvalue="")
    ]
    addresses = _attributed(institutions, (own.split("-") for own in parts("authorafids")))
    return Record(
        FORMAT,
        addresses,
        doi=cells.get("doi"),
        source_id=scopus.eid(str(cells.get("eid"))),
        pmid=cells.get("pubmedid"),
        year=cells.get("coverdate"),
        title=cells.get("title"),
        citations=cells.get("citedbycount"),
        document_type=cells.get("subtypedescription"),
        author_count=len(parts("authornames")),
        people=people.named(parts("authornames")),
        partial=True,
        notes=[NAMES_NOTE] if addresses else (),
    )


def _row(row: Row) -> Record:
    return _flat_record({name: row.cell(name) for name in row.header.keys})


LAYOUT = Layout(
    lambda keys: {"affilname", "eid"} <= keys or {"affilname", "affiliationcity"} <= keys, _row
)
