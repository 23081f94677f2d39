"""A publication as one file describes it."""

from dataclasses import dataclass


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
    year: int | None = None
    title: str | None = None
    citations: int | None = None
    document_type: str | None = None
    affiliations: tuple[str, ...] = ()
    """Distinct strings, in the order written."""
    authors: tuple[tuple[int, ...], ...] = ()
    """For each affiliation, the positions from 1 of its authors. Empty if the file does not say."""
    author_count: int | None = None
