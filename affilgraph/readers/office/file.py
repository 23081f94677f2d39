"""Finds the table in an office's file, and gives its rows by field."""

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise, zip_longest
from pathlib import Path
from statistics import median_high
from typing import Any, NamedTuple

from affilgraph.errors import InputError
from affilgraph.readers import files
from affilgraph.readers.document import Document
from affilgraph.readers.office import cells
from affilgraph.readers.office.grids import Grid, Line, read_grids
from affilgraph.readers.office.headers import level_label
from affilgraph.readers.record import DamageError
from affilgraph.readers.syntax.columns import HEADER_ROWS, is_blank, key

IGNORE = "ignore"
"""In place of a field, for a column that is not to be read."""
SHEET = "Sheet name"
"""A workbook of several sheets has this column before its own."""
_AS_IF_HEADED = "Faculty"
_DITTO = frozenset({'"', "''", "〃", "ditto"})
_SAMPLES = 3
_SHOWN_CHARACTERS = 120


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


class OfficeFile:
    """A file, which of its columns the user says are which, and what reading it came across.

    `chosen` has the field for a header, or for a column's number if the table has no header.
    """

    def __init__(self, path: Path, chosen: Mapping[str, str] | None = None) -> None:
        self.path = path
        self.chosen = dict(chosen or {})
        self.columns: list[Column] = []
        self.warnings: list[str] = []
        self._skipped: dict[Skipped, None] = {}

    @property
    def skipped(self) -> list[Skipped]:
        return list(self._skipped)

    def warn(self, message: str) -> None:
        if message not in self.warnings:
            self.warnings.append(message)

    def skip(self, where: str, reason: object, text: str = "") -> None:
        self._skipped[Skipped(where, str(reason).removesuffix("."), text)] = None

    def skip_cell(self, where: str, reason: object, text: str = "") -> None:
        self.skip(where, f"{str(reason).removesuffix('.')}. Only that is left out", text)

    def refusal(self, reason: str) -> InputError:
        return InputError(f"{self.path}: {reason}")

    def nothing_read(self) -> InputError:
        cause = f"no row can be read. At {self.skipped[0]}." if self.skipped else "it has no rows."
        return self.refusal(cause)

    @contextmanager
    def documents(self) -> Iterator[Iterator[Document]]:
        try:
            yield map(Document, files.expand(self.path))
        except DamageError as damage:
            raise self.refusal(f"{damage}.") from damage

    @cached_property
    def grids(self) -> list[Grid]:
        with self.documents() as documents:
            return [grid for each in documents for grid in read_grids(each) if grid.lines]

    def find(self, form: Form) -> list[Table]:
        """Give the sheets whose header is of that form, or else has the chosen columns."""
        self._check_fields(form)
        finder = _Finder(form, self.chosen, self.grids)
        return finder.tables() or finder.tables_by_sheet_name()

    def read(self, form: Form) -> list[Table]:
        """Find the tables, or else take the first full row for a header, and note their columns."""
        tables = self.find(form)
        tables = [table for table in tables if form.suits(table.rows)] or tables
        tables = tables or _Finder(form, self.chosen, self.grids).likeliest_table()
        columns = {c.header: c for table in reversed(tables) for c in table.columns}
        self.columns = [
            columns[h] for h in dict.fromkeys(c.header for t in tables for c in t.columns)
        ]
        self._skipped |= dict.fromkeys(each for table in tables for each in table.skipped)
        self._check_headers()
        return tables

    def warn_of_other_sheets(self, read: Collection[str | None]) -> None:
        for grid in self.grids:
            if grid.sheet not in read:
                self.warn(f"The sheet {grid.sheet!r} was not read, as it has no such table.")

    def _check_fields(self, form: Form) -> None:
        for chosen in self.chosen.values():
            if chosen not in (*form.titles, IGNORE):
                known = ", ".join([*form.titles, IGNORE])
                raise InputError(f"A column cannot be {chosen!r}. It can be: {known}.")

    def _check_headers(self) -> None:
        headers = [column.header for column in self.columns]
        for header in self.chosen:
            if key(header) not in map(key, headers):
                among = f" among: {', '.join(headers)}" if headers else ""
                raise self.refusal(f"there is no column {header!r}{among}.")


class _Finder:
    """Looks for the header of each sheet."""

    def __init__(self, form: Form, chosen: Mapping[str, str], grids: Sequence[Grid]) -> None:
        self._form = form
        self._chosen = {key(header): field for header, field in chosen.items()}
        self._grids = grids
        self._has_sheets = sum(bool(grid.sheet) for grid in grids) > 1

    def tables(self) -> list[Table]:
        if self._chosen and all(header.isdigit() for header in self._chosen.keys() - {key(SHEET)}):
            return [self._headless(grid) for grid in self._grids]
        found = (self._table(grid, cells.has_keyword(grid.sheet or "")) for grid in self._grids)
        return [table for table in found if table]

    def tables_by_sheet_name(self) -> list[Table]:
        """With a sheet for each faculty, no column need name it."""
        found = [table for grid in self._grids if (table := self._table(grid, True))]
        return found if len(found) > 1 else []

    def likeliest_table(self) -> list[Table]:
        if not (grid := max(self._grids, key=lambda grid: len(grid.lines), default=None)):
            return []
        widths = [len(_filled(row)) for _, row in grid.lines[:HEADER_ROWS]]
        usual = max(2, median_high(widths))
        at = next((at for at, width in enumerate(widths) if width >= usual), None)
        if at is None:
            return []
        headers = self._headers(grid.lines[at][1])
        return [self._read(grid, headers, self._fields(headers), grid.lines[at:])]

    def _table(self, grid: Grid, is_named_as_unit: bool) -> Table | None:
        """A header may have two rows, of which the lower says more."""

        def fields_at(at: int) -> dict[str, str]:
            headers = self._headers(grid.lines[at][1] if at < len(grid.lines) else ())
            fields = self._fields(headers, is_named_as_unit)
            is_chosen = self._chosen and self._chosen.keys() <= set(map(key, headers))
            is_header = is_chosen or self._form.is_header(fields.values())
            return fields if is_header and fields.keys() - {SHEET} else {}

        for at in range(min(len(grid.lines), HEADER_ROWS)):
            if (fields := fields_at(at)) and len(fields) >= len(fields_at(at + 1)):
                return self._read(grid, self._headers(grid.lines[at][1]), fields, grid.lines[at:])
        return None

    def _headless(self, grid: Grid) -> Table:
        width = max(len(row) for _, row in grid.lines)
        headers = self._headers([str(number) for number in range(1, width + 1)])
        return self._read(grid, headers, self._fields(headers), [(0, []), *grid.lines])

    def _headers(self, row: Sequence[Any]) -> list[str]:
        """Name the columns, numbering those whose header is missing or repeated."""
        headers = [SHEET] if self._has_sheets else []
        for number, header in enumerate(map(cells.tidy, row), start=1):
            is_own = header and header not in headers
            headers.append(header if is_own else f"{header or 'Column'} {number}")
        return headers

    def _fields(self, headers: Sequence[str], is_named_as_unit: bool = False) -> dict[str, str]:
        own = [header for header in headers if header != SHEET]
        guessed = self._form.guess(own)
        has_faculties = level_label(_AS_IF_HEADED) in map(level_label, own)
        if self._has_sheets and is_named_as_unit and not has_faculties:
            guessed = self._form.guess([_AS_IF_HEADED, *own])
            if _AS_IF_HEADED in guessed:
                guessed[SHEET] = guessed.pop(_AS_IF_HEADED)
        taken = {self._chosen.get(key(header)) for header in headers}
        guessed = {header: field for header, field in guessed.items() if field not in taken}
        fields = {h: self._chosen.get(key(h)) or guessed.get(h, IGNORE) for h in headers}
        return {header: field for header, field in fields.items() if field != IGNORE}

    def _read(
        self, grid: Grid, headers: Sequence[str], fields: dict[str, str], lines: Sequence[Line]
    ) -> Table:
        """`lines` begins with the header."""
        table = Table(grid.sheet, fields)
        table.skipped += [Skipped(grid.where(each.line), each.reason) for each in grid.broken]
        header_keys, foot = _keys(lines[0][1]), _foot(lines)
        kept: list[dict[str, Any]] = []
        for number, row in lines[1:]:
            filled = _filled(row)
            if _keys(row) == header_keys or not any(map(str.isalnum, "".join(filled))):
                continue
            row = [grid.sheet, *row] if self._has_sheets else row
            # What is shown is also stored, so it leaves out the columns that are not read.
            read = [c for h, c in zip(headers, row, strict=False) if h in fields and h != SHEET]
            where = grid.where(number)
            shown = ", ".join(_filled(read) or filled[:1])[:_SHOWN_CHARACTERS]
            if cells.is_remark(filled, at_foot=number >= foot):
                table.skipped.append(Skipped(where, "it is taken for a note or a total", shown))
            elif not is_blank(row[len(headers) :]):
                reason = "it has more cells than the header, perhaps from an unquoted comma"
                table.skipped.append(Skipped(where, reason, shown))
            else:
                kept.append(
                    _without_dittos(dict(zip_longest(headers, row[: len(headers)])), kept[-1:])
                )
                table.rows.append(Row(where, shown, _by_field(kept[-1], fields)))
        numbered = enumerate(headers, start=0 if self._has_sheets else 1)
        columns = (Column(h, number, fields.get(h), _samples(kept, h)) for number, h in numbered)
        table.columns = [column for column in columns if column.field or column.samples]
        return table


def _filled(row: Sequence[Any]) -> list[str]:
    return list(filter(None, map(cells.tidy, row)))


def _keys(row: Sequence[Any]) -> list[str]:
    return [text.lower() for text in _filled(row)]


def _foot(lines: Sequence[Line]) -> float:
    """Find the number of the row from which on, after a gap, there are only single cells."""
    foot = float("inf")
    for (below, row), (above, _) in pairwise(reversed(lines)):
        if len(_filled(row)) > 1:
            break
        if below > above + 1:
            foot = below
    return foot


def _without_dittos(row: dict[str, Any], above: Sequence[Mapping[str, Any]]) -> dict[str, Any]:
    return {
        header: above[0].get(header) if above and cells.tidy(cell).lower() in _DITTO else cell
        for header, cell in row.items()
    }


def _by_field(row: Mapping[str, Any], fields: Mapping[str, str]) -> dict[str, list[Any]]:
    by_field: dict[str, list[Any]] = {}
    for header, name in fields.items():
        if row[header] != [] and cells.tidy(row[header]):
            by_field.setdefault(name, []).append(row[header])
    return by_field


def _samples(rows: Sequence[Mapping[str, Any]], header: str) -> list[str]:
    texts = (cells.tidy(row[header])[:_SHOWN_CHARACTERS] for row in rows[: 100 * _SAMPLES])
    return list(dict.fromkeys(filter(None, texts)))[:_SAMPLES]
