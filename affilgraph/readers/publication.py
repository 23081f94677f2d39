"""A publication as one file describes it."""

from dataclasses import dataclass

import orjson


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


def dumps(publication: Publication) -> str:
    """Compact JSON, without the fields that say nothing."""
    fields = ((name, getattr(publication, name)) for name in Publication.__slots__)
    said = {k: v for k, v in fields if v is not None and v is not False and v != ()}
    return orjson.dumps(said).decode()


def loads(text: str) -> Publication:
    fields = orjson.loads(text)
    fields["affiliations"] = tuple(fields.get("affiliations", ()))
    fields["authors"] = tuple(map(tuple, fields.get("authors", ())))
    return Publication(**fields)
