"""Excel and OpenDocument workbooks."""

import io
from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import Any

from affilgraph.readers import limits
from affilgraph.readers.document import Document
from affilgraph.readers.record import DamageError

MAGIC = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")

Rows = Iterator[tuple[int, list[Any]]]
Corner = tuple[int, int]
"""A row and a column, from 0."""


def is_workbook(document: Document) -> bool:
    return document.head_bytes.startswith(MAGIC)


def sheets(document: Document, *, unmerge: bool = False) -> Iterator[tuple[str, Rows]]:
    """Each visible sheet's name, and its rows with their numbers.

    With `unmerge`, a cell that is merged over several rows stands in each of them.
    """
    import python_calamine as calamine

    with document.file.open() as stream:
        content = stream.read(limits.WORKBOOK_BYTES)
    try:
        with calamine.CalamineWorkbook.from_filelike(io.BytesIO(content)) as book:
            for about in book.sheets_metadata:
                shown = about.visible == calamine.SheetVisibleEnum.Visible
                if shown and about.typ == calamine.SheetTypeEnum.WorkSheet:
                    sheet = book.get_sheet_by_name(about.name)
                    if sheet.start is not None:
                        rows = map(_cells, sheet.iter_rows())
                        merged = sheet.merged_cell_ranges if unmerge else None
                        filled = _unmerged(rows, merged, sheet.start[1]) if merged else rows
                        yield about.name, enumerate(filled, start=1)
    except calamine.PasswordError as error:
        raise DamageError("the workbook has a password, so save a copy without it") from error
    except calamine.CalamineError as error:
        raise DamageError("it is not a workbook, or is damaged or cut short") from error


def _cells(row: list[Any]) -> list[Any]:
    if row.count("") == len(row):  # One stray cell may bring a million such rows.
        return row
    return [int(cell) if isinstance(cell, float) and cell.is_integer() else cell for cell in row]


def _unmerged(
    rows: Iterable[list[Any]], merged: Iterable[tuple[Corner, Corner]], first_column: int
) -> Iterator[list[Any]]:
    beginning = defaultdict(list)
    for (top, left), (bottom, _) in merged:
        beginning[top].append((left - first_column, bottom))
    carried: dict[int, tuple[int, Any]] = {}
    for at, row in enumerate(rows):
        carried = {column: held for column, held in carried.items() if held[0] >= at}
        for column, (_, cell) in carried.items():
            row[column] = cell
        for column, bottom in beginning.get(at, ()):
            if 0 <= column < len(row):
                carried[column] = bottom, row[column]
        yield row
