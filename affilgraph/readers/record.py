"""What a format's reader yields: records as the file has them, and those it cannot read."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any
from unicodedata import normalize

from affilgraph.readers import values
from affilgraph.readers.publication import TABLE, Person

Address = tuple[str, tuple[int, ...]]
"""A string, and the positions from 1 of the authors who have it."""


@dataclass(frozen=True, slots=True)
class Format:
    name: str
    database: str
    advice: str = ""
    """How to get an export that has affiliations."""
    optional_field: bool = False
    """The export dialog can leave affiliations out, so a file with none was exported wrongly."""

    def lacks_affiliations(self) -> "DamageError":
        return DamageError(f"this {self.name} has no affiliations. {self.advice.rstrip('.')}")


@dataclass(slots=True)
class Record:
    format: Format
    addresses: list[Address]
    doi: Any = None
    source_id: str | None = None
    given_id: str | None = None
    pmid: Any = None
    year: Any = None
    title: Any = None
    citations: Any = None
    document_type: Any = None
    author_count: int = 0
    people: Sequence[Person] = ()
    emails: Sequence[Address] = ()
    """Each with the authors beside whom it stands. Without any, the addresses are searched."""
    partial: bool = False
    notes: Sequence[str] = ()
    """What to tell the user about the records that have it."""
    continued: bool = False
    """Other rows with its id may hold more of its addresses."""
    line: int | None = None
    row: Mapping[str, Any] | None = None
    """The table's row or the JSON object, for writing it out again."""

    def strings(self) -> list[str]:
        """A plain table's exactly as given, repeats included. An export's, each once."""
        texts = [text for text, _ in self.addresses]
        if self.format.database == TABLE:
            return texts
        return list(dict.fromkeys(normalize("NFC", text) for text in texts))

    def has_affiliations(self) -> bool:
        return not all(values.is_nothing(text) for text, _ in self.addresses)

    def known_year(self) -> int | None:
        try:
            return values.year(self.year)
        except ValueError:
            return None


@dataclass(frozen=True, slots=True)
class Broken:
    reason: str
    line: int | None
    text: str = ""


Records = Iterator[Record | Broken]

CUT_SHORT = "the file is cut short, so download or copy it again"


class DamageError(Exception):
    """The rest of a file cannot be read."""

    def __init__(self, reason: str, line: int | None = None) -> None:
        super().__init__(reason)
        self.line = line


def unattributed(texts: Iterable[str]) -> list[Address]:
    return [(text, ()) for text in texts]


def by_author(authors: Iterable[Iterable[str]]) -> list[Address]:
    """The addresses, given each author's strings."""
    return [(text, (n,)) for n, texts in enumerate(authors, start=1) for text in texts]
