"""From the rows of a table, wherever they came from, to records."""

import logging
from collections.abc import Iterable, Sequence
from itertools import islice
from typing import Any

from affilgraph.readers.document import Document
from affilgraph.readers.record import Broken, DamageError, Records
from affilgraph.readers.syntax import delimited, workbook
from affilgraph.readers.syntax.columns import (
    HEADER_ROWS,
    Header,
    Layout,
    Row,
    header_among,
    is_blank,
)

log = logging.getLogger(__name__)

SHOWN_COLUMNS = 12


def delimited_records(document: Document, table: delimited.Table) -> Records:
    rows = delimited.rows(document, table)
    first = next(rows)
    # The header is taken again, since only now is it decoded with care.
    cells = table.header.cells if isinstance(first, Broken) else first[1]
    yield from _records(Header(table.header.layout, cells, table.header.line), rows)


def workbook_records(document: Document, layouts: Sequence[Layout]) -> Records:
    passed_over: dict[str, list[str]] = {}
    found = False
    for name, rows in workbook.sheets(document):
        first = list(islice(((n, cells) for n, cells in rows if not is_blank(cells)), HEADER_ROWS))
        if header := header_among(first, layouts):
            found = True
            yield from _records(header, (row for row in first if row[0] > header.line))
            yield from _records(header, rows)
        else:
            filled = ([str(cell) for cell in cells if cell != ""] for _, cells in first)
            passed_over[name] = max(filled, key=len, default=[])
    if not found:
        raise no_column(max(passed_over.values(), key=len, default=[]))
    for name in passed_over:
        log.warning("%s: the sheet %r has no affiliation column.", document.name, name)


def no_column(names: Sequence[str], wanted: str | None = None) -> DamageError:
    shown = ", ".join(name[:40] for name in names[:SHOWN_COLUMNS])
    among = f" among: {shown}{', ...' if len(names) > SHOWN_COLUMNS else ''}" if names else ""
    if wanted:
        return DamageError(f"there is no column {wanted!r}{among}")
    return DamageError(
        f"no affiliation column was found{among}. Name it with --column, or, if the file has no "
        "header and a string on each line, save it as .txt"
    )


def _records(header: Header, rows: Iterable[tuple[int, Sequence[Any]] | Broken]) -> Records:
    width = len(header.cells)
    for entry in rows:
        if isinstance(entry, Broken):
            yield entry
            continue
        line, cells = entry
        if is_blank(cells) or cells == header.cells:  # repeated where files were joined
            continue
        row = Row(header, cells)
        if len(cells) > width and not header.layout.ragged and not is_blank(cells[width:]):
            reason = "a row has more cells than the header, perhaps from an unquoted comma"
            yield Broken(reason, line, _shown(cells))
        elif isinstance(record := header.layout.record(row), Broken):
            yield Broken(record.reason, line, _shown(cells))
        else:
            record.line, record.row = line, row
            yield record


def _shown(cells: Sequence[Any]) -> str:
    return "\t".join(map(str, cells))
