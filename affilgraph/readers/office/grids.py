"""A file's cells, sheet by sheet, before anything is known of their meaning."""

import csv
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import islice
from typing import Any

from affilgraph.readers.document import Document
from affilgraph.readers.record import Broken, Format, Record
from affilgraph.readers.syntax import delimited, json, workbook
from affilgraph.readers.syntax.columns import HEADER_ROWS, Header, Layout, is_blank

_FORMAT = Format("table", "table")
_ANY_TABLE = Layout(lambda keys: True, lambda row: Record(_FORMAT, []))

Line = tuple[int, Sequence[Any]]


@dataclass
class Grid:
    lines: list[Line]
    """The rows that are not blank, with their numbers."""
    sheet: str | None = None
    broken: list[Broken] = field(default_factory=list)

    def where(self, number: int | None) -> str:
        return f"sheet {self.sheet}, row {number}" if self.sheet else f"line {number}"


def read_grids(document: Document) -> list[Grid]:
    """Read a workbook, JSON or delimited text. Text of one column has no grid."""
    if workbook.is_workbook(document):
        sheets = workbook.sheets(document, unmerge=True)
        return [_grid(rows, name) for name, rows in sheets]
    if json.OPENING.match(document.head):
        return [_json_grid(document)]
    table = _delimited_table(document)
    return [_grid(delimited.rows(document, table))] if table else []


def _grid(rows: Iterator[Line | Broken], sheet: str | None = None) -> Grid:
    grid = Grid([], sheet)
    for row in rows:
        if isinstance(row, Broken):
            grid.broken.append(row)
        elif any(row[1]) and not is_blank(row[1]):
            grid.lines.append(row)
    return grid


def _json_grid(document: Document) -> Grid:
    """The objects' keys become a header."""
    records = json.records(
        document,
        lambda entry: Record(_FORMAT, [], row=_flat(entry)),  # what is no object fails here
        is_record=lambda entry: len(_flat(entry)) == len(entry),
    )
    objects, broken = [], []
    for number, record in enumerate(records, start=1):
        if isinstance(record, Broken):
            broken.append(record)
        else:
            objects.append((record.line or number, record.row or {}))
    keys = list(dict.fromkeys(key for _, each in objects for key in each))
    rows = [(n, ["" if (v := each.get(key)) is None else v for key in keys]) for n, each in objects]
    return Grid([(0, keys), *rows], broken=broken)


def _flat(entry: dict[str, Any]) -> dict[str, Any]:
    """Leave out the values that are or hold objects, which no cell can be."""
    listed = {key: value if isinstance(value, list) else [value] for key, value in entry.items()}
    return {key: entry[key] for key, items in listed.items() if dict not in map(type, items)}


def _delimited_table(document: Document) -> delimited.Table | None:
    """The delimiter is the one in most lines. Punctuation gives itself away by the space after."""
    numbered = (pair for pair in enumerate(document.head.split("\n"), start=1) if pair[1].strip())
    lines = [(n, line.replace("\0", "")) for n, line in islice(numbered, HEADER_ROWS)]
    unquoted = [delimited.QUOTED.sub("x", line) for _, line in lines]

    def spread(mark: str) -> tuple[int, int]:
        tight = sum(bool(re.search(f"[{mark}](?! )", line)) for line in unquoted)
        return sum(mark in line for line in unquoted) + tight, tight

    mark = max(delimited.DELIMITERS, key=spread)
    for number, line in lines:
        if len(cells := next(csv.reader([line], delimiter=mark))) > 1:
            return delimited.Table(Header(_ANY_TABLE, cells, number), mark)
    return None
