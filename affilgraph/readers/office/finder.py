"""Finds the header in a grid, and reads the rows beneath it."""

import re
from collections.abc import Mapping, Sequence
from itertools import pairwise, zip_longest
from statistics import median_high
from typing import Any

from affilgraph.readers.office import cells
from affilgraph.readers.office.grids import Grid, Line
from affilgraph.readers.office.headers import level_label
from affilgraph.readers.office.table import IGNORE, SHEET, Column, Form, Row, Skipped, Table
from affilgraph.readers.syntax.columns import HEADER_ROWS, is_blank, key

_AS_IF_HEADED = "Faculty"
_DITTO = frozenset({'"', "''", "〃", "ditto"})
_NUMBERED_SHEET = re.compile(r"\D*\d+").fullmatch
_SAMPLES = 3
_SHOWN_CHARACTERS = 120


class Finder:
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
        named = (grid for grid in self._grids if not _NUMBERED_SHEET(grid.sheet or ""))
        found = [table for grid in named if (table := self._table(grid, True))]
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
