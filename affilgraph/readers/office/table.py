"""A table with its rows by field, and the form that it is expected to have."""

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from affilgraph.readers.office import cells

IGNORE = "ignore"
"""In place of a field, for a column that is not to be read."""
SHEET = "Sheet name"
"""A workbook of several sheets has this column before its own."""


@dataclass(frozen=True)
class Form:
    """One kind of table, such as a staff list."""

    titles: Mapping[str, str]
    """Each field, and what a person would call it."""
    guess: Callable[[Sequence[str]], dict[str, str]]
    """Gives the field of each header that it knows."""
    is_header: Callable[[Collection[str]], bool]
    """Whether these fields make such a table."""
    suits: Callable[[Sequence["Row"]], bool]
    """Whether a sheet's rows hold what they should. Another table may have the same headers."""


class Skipped(NamedTuple):
    """A row or a cell that was left out."""

    where: str
    reason: str
    text: str = ""

    def __str__(self) -> str:
        return f"{self.where}: {self.reason}" + (f" ({self.text})" if self.text else "")


@dataclass
class Column:
    header: str
    number: int
    field: str | None
    samples: list[str]


@dataclass(frozen=True, slots=True)
class Row:
    where: str
    shown: str
    """Its cells, for a message."""
    cells: Mapping[str, Sequence[Any]]
    """The filled ones, by field."""

    def written(self, field: str) -> str:
        return next(map(cells.tidy, self.cells.get(field, ())), "")

    def text(self, field: str) -> str:
        """Give the first of a field's cells that says anything."""
        return next((cells.tidy(cell) for cell in self._telling(field)), "")

    def entries(self, field: str) -> list[str]:
        return [entry for cell in self._telling(field) for entry in cells.entries(cell)]

    def unit_names(self, field: str) -> list[str]:
        return next(map(cells.unit_names, self._telling(field)), [])

    def _telling(self, field: str) -> Iterator[Any]:
        return (c for c in self.cells.get(field, ()) if not cells.is_nothing(cells.tidy(c)))


@dataclass
class Table:
    """The rows of one sheet."""

    sheet: str | None
    fields: dict[str, str]
    """By header, from left to right."""
    rows: list[Row] = field(default_factory=list)
    skipped: list[Skipped] = field(default_factory=list)
    columns: list[Column] = field(default_factory=list)

    def header_of(self, field: str) -> str | None:
        return next((header for header, held in self.fields.items() if held == field), None)
