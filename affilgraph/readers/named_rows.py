"""Reads a table that must be right in every row, such as a labelled set."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

from affilgraph.errors import InputError
from affilgraph.readers import files
from affilgraph.readers.document import Document
from affilgraph.readers.record import Broken, DamageError, Format, Record, Records
from affilgraph.readers.syntax import delimited, json, table, workbook
from affilgraph.readers.syntax.columns import HEADER_ROWS, Layout, Row, header_among, key

_FORMAT = Format("table", "table")


def named_rows(
    path: Path, required: Sequence[Sequence[str]]
) -> Iterator[tuple[str, dict[str, Any]]]:
    """Where each row stands, and its cells by header, without case and punctuation.

    `required` holds, for each column that must be there, the headers that it may have.
    """
    wanted = "a table with the columns " + " and ".join(repr(each[0]) for each in required)

    def is_header(keys: frozenset[str]) -> bool:
        return all(keys.intersection(headers) for headers in required)

    if not path.exists():
        raise InputError(f"{path} does not exist.")
    count = 0
    for file in files.expand(path):
        try:
            for number, record in enumerate(_records(Document(file), is_header, wanted), start=1):
                where = f"line {record.line}" if record.line else f"entry {number}"
                if isinstance(record, Broken):
                    raise InputError(f"{file.name}, {where}: {record.reason}.")
                count += 1
                cells = {key(name): cell for name, cell in (record.row or {}).items()}
                yield f"{file.name}, {where}", cells
        except DamageError as damage:
            raise InputError(f"{file.name}: {damage}.") from damage
    if not count:
        raise InputError(f"{path} has no rows.")


def cell_list(cell: Any, separators: str) -> list[str]:
    """The entries of a JSON list, or of a text with one of `separators` between them."""
    entries = cell if isinstance(cell, list) else re.split(f"[{separators}]", str(cell))
    texts = (" ".join(str(entry).split()) for entry in entries if entry is not None)
    return [text for text in texts if text]


def _records(
    document: Document, has_columns: Callable[[frozenset[str]], bool], wanted: str
) -> Records:
    def carrying(row: Mapping[str, Any]) -> Record:
        return Record(_FORMAT, [], row=row)

    layout = Layout(has_columns, carrying)
    if workbook.is_workbook(document):
        sheets = [list(rows) for _, rows in workbook.sheets(document)]
        headers = [header_among(rows[:HEADER_ROWS], [layout]) for rows in sheets]
        for header, rows in zip(headers, sheets, strict=True):
            for line, cells in rows[header.line :] if header else ():
                if header and any(cell != "" for cell in cells):
                    yield Record(_FORMAT, [], line=line, row=Row(header, cells))
        if any(headers):
            return
    elif json.OPENING.match(document.head):
        yield from json.records(
            document,
            lambda entry: carrying(dict(entry.items())),  # what is no object fails here
            is_record=lambda entry: has_columns(frozenset(map(key, entry))),
        )
        return
    elif found := delimited.find_header(document, [layout]):
        yield from table.delimited_records(document, found)
        return
    raise InputError(f"{document.name}: it is not {wanted}.")
