"""What is loaded, and how much of it is linked and placed."""

from affilgraph.graph.counts.document_types import DocumentType
from affilgraph.query.results.base import Result


class Reach(Result):
    """How far publications or strings got. A publication gets as far as its best address."""

    total: int
    linked: int
    """Matched to a registry record."""
    in_unit: int
    """In some unit, from the registry or discovered."""
    placed: int
    """In a unit below the top level."""


class Source(Result):
    id: str
    name: str
    records: int | None


class YearCount(Result):
    year: int | None
    publications: int


class Overview(Result):
    publications: Reach
    strings: Reach
    mentions: int
    """Addresses on publications."""
    first_year: int | None
    last_year: int | None
    without_year: int
    by_year: list[YearCount]
    by_type: dict[DocumentType, int]
    """Publications by document type, the most frequent first."""
    institutions: int
    """Top-level units that have publications."""
    units: int
    """Units below the top level that have publications."""
    organizations: int
    """Registry records, with or without publications."""
    unplaced_fractional: float
    """The number of publications, less the address-fractional counts of all institutions."""
    sources: list[Source]
    registry: str | None
    """The fingerprint of the registry that the strings were linked to."""
    method: str | None
