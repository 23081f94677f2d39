"""CSV and its kin. A stray quote costs one row, never the rows after it."""

import csv
import re
from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice

from affilgraph.readers import limits
from affilgraph.readers.document import Document
from affilgraph.readers.record import CUT_SHORT, Broken
from affilgraph.readers.syntax.columns import (
    HEADER_ROWS,
    Header,
    Layout,
    header_among,
    is_blank,
    key,
)

DELIMITERS = ",\t;|"
NO_DELIMITER = "\x1f"
"""For a table of one column, in which people leave commas unquoted."""
TABLE_SUFFIXES = (".csv", ".tsv", ".tab")
COMMON_COLUMNS = frozenset(
    {
        "id",
        "doi",
        "pmid",
        "title",
        "year",
        "author",
        "authors",
        "name",
        "affiliation",
        "affiliations",
    }
)
QUOTED = re.compile(r'"((?:[^"]|"")*)"')

csv.field_size_limit(max(csv.field_size_limit(), limits.LINE_CHARACTERS))


@dataclass(frozen=True, slots=True)
class Table:
    header: Header
    delimiter: str


def find_header(document: Document, layouts: Sequence[Layout]) -> Table | None:
    tables = [
        Table(header, delimiter if len(header.cells) > 1 else NO_DELIMITER)
        for delimiter in DELIMITERS
        if (header := header_among(_possible_headers(document, delimiter), layouts))
    ]
    return max(tables, key=lambda t: (len(t.header.cells), -t.header.line), default=None)


def likely_header(document: Document) -> list[str]:
    """The names of the columns, if the document looks like a table of an unknown kind."""
    best: list[str] = []
    for delimiter in DELIMITERS:
        rows = [cells for _, cells in _possible_headers(document, delimiter) if len(cells) > 1]
        named = (row for row in rows[:5] if _common_columns(row))
        even = len(rows) > 1 and len({len(row) for row in rows}) == 1
        tabular = document.suffix in TABLE_SUFFIXES or (even and delimiter == "\t")
        names = next(named, rows[0] if rows and tabular else [])
        best = max(best, [name.strip() for name in names if name.strip()], key=len)
    return best if len(best) > 1 else []


def _possible_headers(document: Document, delimiter: str) -> Iterator[tuple[int, list[str]]]:
    """The first rows, emptied if prose: "Univ Idaho, Moscow, ID" has no column called id."""
    lines = (pair for pair in enumerate(document.head.split("\n"), start=1) if pair[1].strip())
    for number, line in islice(lines, HEADER_ROWS):
        cells = next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))
        prose = delimiter != "\t" and line.count(delimiter + " ") >= max(1, len(cells) - 1)
        on_top = number == 1 and document.suffix in TABLE_SUFFIXES
        yield number, cells if not prose or on_top or _common_columns(cells) > 1 else []


def _common_columns(cells: list[str]) -> int:
    return len(COMMON_COLUMNS.intersection(map(key, cells)))


def rows(document: Document, table: Table) -> Iterator[tuple[int, list[str]] | Broken]:
    """The rows from the header on, each with the line on which it begins."""
    first, width = table.header.line, len(table.header.cells)
    lines = _Rereadable(islice(document.lines(), first - 1, None), first)
    spaced = _has_spaces_after_delimiters(document, table)
    reader = csv.reader(lines, delimiter=table.delimiter, strict=True, skipinitialspace=spaced)
    while True:
        number = lines.begin_row()
        try:
            cells = next(reader)
        except StopIteration:
            return
        except csv.Error:
            cells = None
        if (
            len(lines.row) > limits.RECORD_LINES
            and width > 1
            and table.delimiter not in lines.row[1]
        ):
            raise limits.too_many_lines(number)  # What follows the quote are no rows either.
        if cells is None or (len(lines.row) > 1 and len(cells) != width):
            cells = _despite_quotes(lines, table, cells)
        if cells is None:
            yield _unclosed(lines, number)
        elif max(map(len, cells), default=0) > limits.VALUE_CHARACTERS:
            yield Broken(str(limits.too_long()), number, "".join(lines.row))
        elif len(cells) < width and not lines.row[-1].endswith(("\n", "\r")) and width > 10:
            yield Broken(CUT_SHORT, number, "".join(lines.row))
        else:
            yield number, cells


def _has_spaces_after_delimiters(document: Document, table: Table) -> bool:
    header = document.head.split("\n")[table.header.line - 1]
    return header.count(table.delimiter + " ") >= max(1, len(table.header.cells) - 1)


def _despite_quotes(
    lines: "_Rereadable", table: Table, parsed: list[str] | None
) -> list[str] | None:
    """The row's first line alone, if that has the right cells once its quotes count as text."""
    line = lines.row[0].rstrip("\r\n")
    width = len(table.header.cells)
    split = [_unquoted(cell) for cell in line.split(table.delimiter)]
    candidates = [split] if table.delimiter in ("\t", NO_DELIMITER) else []
    if line.count('"') % 2 == 0:
        candidates += [split, next(csv.reader([line], delimiter=table.delimiter))]
    for cells in candidates:
        if len(cells) >= width and is_blank(cells[width:]):
            lines.keep_first_only()
            return cells
    return parsed


def _unquoted(cell: str) -> str:
    quoted = QUOTED.fullmatch(cell)
    return quoted[1].replace('""', '"') if quoted else cell


def _unclosed(lines: "_Rereadable", number: int) -> Broken:
    cut = lines.ended and len(lines.row) == 1 and not lines.row[0].endswith(("\n", "\r"))
    lines.keep_first_only()
    return Broken(CUT_SHORT if cut else "a quote is not closed", number, lines.row[0])


class _Rereadable:
    """Lines for the CSV parser, which can be taken back if it swallowed too many."""

    def __init__(self, lines: Iterable[str], number: int) -> None:
        self.row: list[str] = []
        self.ended = False
        self._lines = iter(lines)
        self._returned: deque[str] = deque()
        self._number = number

    def __iter__(self) -> "_Rereadable":
        return self

    def __next__(self) -> str:
        if len(self.row) > limits.RECORD_LINES:
            raise csv.Error
        line = self._returned.popleft() if self._returned else next(self._lines, None)
        if line is None:
            self.ended = True
            raise StopIteration
        self.row.append(line)
        return line

    def begin_row(self) -> int:
        self._number += len(self.row)
        self.row = []
        return self._number

    def keep_first_only(self) -> None:
        self._returned.extendleft(reversed(self.row[1:]))
        del self.row[1:]
