"""Excel and OpenDocument workbooks."""

import io
from collections.abc import Iterator
from typing import Any

from affilgraph.readers import limits
from affilgraph.readers.document import Document
from affilgraph.readers.record import DamageError

MAGIC = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")

Rows = Iterator[tuple[int, list[Any]]]


def is_workbook(document: Document) -> bool:
    return document.head_bytes.startswith(MAGIC)


def sheets(document: Document) -> Iterator[tuple[str, Rows]]:
    """Each visible sheet's name, and its rows with their numbers."""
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
                        yield about.name, enumerate(map(_cells, sheet.iter_rows()), start=1)
    except calamine.PasswordError as error:
        raise DamageError("the workbook has a password, so save a copy without it") from error
    except calamine.CalamineError as error:
        raise DamageError("it is not a workbook, or is damaged or cut short") from error


def _cells(row: list[Any]) -> list[Any]:
    return [int(cell) if isinstance(cell, float) and cell.is_integer() else cell for cell in row]
