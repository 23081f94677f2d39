"""A publication as one file describes it."""

from dataclasses import dataclass
from typing import Any

import orjson

TABLE = "table"
"""The database of a user's own table."""


@dataclass(frozen=True, slots=True)
class Person:
    """An author of one publication."""

    name: str
    """At its fullest, as "Family, Given" where the format tells the two apart. May be empty."""
    orcid: str | None = None
    """As 0000-0002-1825-0097."""
    email: str | None = None
    """In lower case."""


@dataclass(frozen=True, slots=True, kw_only=True)
class Publication:
    id: str
    """The DOI, else the source id, else a digest of the content."""
    database: str
    """Who exported it: wos, scopus, pubmed, openalex, and so on, or table."""
    doi: str | None = None
    """In lower case, without a prefix."""
    source_id: str | None = None
    """The database's own id, written so that ids of two databases cannot collide."""
    given_id: str | None = None
    """The `id` column of a plain table, as the user wrote it."""
    pmid: str | None = None
    """PubMed's id, in digits."""
    year: int | None = None
    title: str | None = None
    citations: int | None = None
    document_type: str | None = None
    affiliations: tuple[str, ...] = ()
    """Distinct strings, in the order written."""
    authors: tuple[tuple[int, ...], ...] = ()
    """For each affiliation, the positions from 1 of its authors. Empty if the file does not say."""
    author_count: int | None = None
    partial: bool = False
    """The affiliations stand in for the real list: a reprint address, or institution names."""
    people: tuple[Person, ...] = ()
    """The authors in order, so that position 1 in `authors` is the first of these."""
    emails: tuple[str, ...] = ()
    """The e-mail addresses that cannot be tied to one of the people."""


def dumps(publication: Publication) -> str:
    """Compact JSON, without the fields that say nothing."""
    return orjson.dumps(publication, _said, orjson.OPT_PASSTHROUGH_DATACLASS).decode()


def _said(value: Publication | Person) -> dict[str, Any]:
    fields = ((name, getattr(value, name)) for name in value.__slots__)
    return {k: v for k, v in fields if v is not None and v is not False and v != ()}


def loads(text: str) -> Publication:
    fields = orjson.loads(text)
    fields["affiliations"] = tuple(fields.get("affiliations", ()))
    fields["authors"] = tuple(map(tuple, fields.get("authors", ())))
    fields["people"] = tuple(Person(**person) for person in fields.get("people", ()))
    fields["emails"] = tuple(fields.get("emails", ()))
    return Publication(**fields)
