"""Rows as JSON, CSV, Excel or Parquet. All are written as they come."""

import codecs
import csv
import logging
import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from datetime import date
from functools import partial
from pathlib import Path
from typing import Any, BinaryIO, NamedTuple

import orjson

from affilgraph.errors import SetupError
from affilgraph.export.output import format_of, open_output
from affilgraph.streams import batches

log = logging.getLogger(__name__)

Row = Mapping[str, Any]
Columns = Mapping[str, type]
"""Each column's type: str, int, float, bool, list (of text), or object for anything."""

SUFFIXES = {
    ".jsonl": "jsonl",
    ".ndjson": "jsonl",
    ".json": "json",
    ".csv": "csv",
    ".tsv": "tsv",
    ".xlsx": "xlsx",
    ".parquet": "parquet",
}
FORMULA = re.compile(r"\s*[=+\-@]|[\t\r]")
NUMBER = re.compile(r"-\d+([.,]\d+)?")
SHEET_ROWS = 1_048_575
"""Excel's limit, less the header."""
CELL_CHARACTERS = 32_767
PARQUET_ROWS = 50_000


class Sheet(NamedTuple):
    name: str
    rows: Iterable[Row]
    columns: Columns


def save_table(rows: Iterable[Row], columns: Columns, path: Path) -> int:
    """Writes the format that the suffix names, and returns the number of rows."""
    format = format_of(path, SUFFIXES)
    with open_output(path) as stream:
        return write_table(rows, columns, stream, format)


def write_table(rows: Iterable[Row], columns: Columns, stream: BinaryIO, format: str) -> int:
    """Write rows in a format, and return their number. A column that a row lacks is empty."""
    count = 0

    def cells() -> Iterator[list[Any]]:
        nonlocal count
        for row in rows:
            count += 1
            yield [row.get(name) for name in columns]

    WRITERS[format](cells(), columns, stream)
    return count


def _json(cells: list[Any], columns: Columns) -> bytes:
    return orjson.dumps(dict(zip(columns, cells, strict=True)), default=str)


def _write_json_lines(rows: Iterator[list[Any]], columns: Columns, stream: BinaryIO) -> None:
    for cells in rows:
        stream.write(_json(cells, columns) + b"\n")


def _write_json(rows: Iterator[list[Any]], columns: Columns, stream: BinaryIO) -> None:
    stream.write(b"[")
    for number, cells in enumerate(rows):
        stream.write((b",\n" if number else b"\n") + _json(cells, columns))
    stream.write(b"\n]\n")


def _write_delimited(
    delimiter: str, rows: Iterator[list[Any]], columns: Columns, stream: BinaryIO
) -> None:
    # Without the byte-order mark, Excel reads UTF-8 in the computer's own code page.
    writer = csv.writer(codecs.getwriter("utf-8-sig")(stream), delimiter=delimiter)
    writer.writerow(map(_inert, columns))
    writer.writerows(map(_inert, map(_flat, cells)) for cells in rows)


def _inert(value: Any) -> Any:
    """Keep a spreadsheet from running a CSV cell as a formula, by a leading apostrophe."""
    formula = isinstance(value, str) and FORMULA.match(value) and not NUMBER.fullmatch(value)
    return f"'{value}" if formula else value


def _flat(value: Any) -> Any:
    """Join a list by semicolons, or write it as JSON where that could not be undone."""
    if not isinstance(value, list | tuple | dict):
        return value
    simple = (isinstance(item, str | int | float) and ";" not in str(item) for item in value)
    if not isinstance(value, dict) and all(simple):
        return "; ".join(map(str, value))
    return orjson.dumps(value, default=str).decode()


def write_workbook(sheets: Iterable[Sheet], stream: BinaryIO) -> None:
    """Write several tables into one Excel file."""
    cells = (
        (name, ([row.get(column) for column in columns] for row in rows), columns)
        for name, rows, columns in sheets
    )
    _write_sheets(cells, stream)


def _write_xlsx(rows: Iterator[list[Any]], columns: Columns, stream: BinaryIO) -> None:
    _write_sheets([(None, rows, columns)], stream)


def _write_sheets(
    sheets: Iterable[tuple[str | None, Iterator[list[Any]], Columns]], stream: BinaryIO
) -> None:
    from xlsxwriter import Workbook

    options = {
        "constant_memory": True,
        "use_zip64": True,
        "nan_inf_to_errors": True,
        "remove_timezone": True,
        "default_date_format": "yyyy-mm-dd",
    }
    with Workbook(stream, options) as book:
        shortened = sum(_fill_sheet(book, *sheet) for sheet in sheets)
    if shortened:
        log.warning(
            "Cells shortened to fit Excel: %d. The other formats keep them whole.", shortened
        )


def _fill_sheet(book: Any, name: str | None, rows: Iterator[list[Any]], columns: Columns) -> int:
    """Write rows, on further sheets if need be, and count the cells that had to be shortened."""
    sheet, line, shortened = _new_sheet(book, name, columns), 0, 0
    for cells in rows:
        if line == SHEET_ROWS:
            sheet, line = _new_sheet(book, None, columns), 0
        line += 1
        for column, value in enumerate(map(_flat, cells)):
            if isinstance(value, int | float | date):
                sheet.write(line, column, value)
            elif value not in (None, ""):
                shortened += len(str(value)) > CELL_CHARACTERS
                sheet.write_string(line, column, str(value)[:CELL_CHARACTERS])
    return shortened


def _new_sheet(book: Any, title: str | None, columns: Columns) -> Any:
    sheet = book.add_worksheet(title)
    sheet.freeze_panes(1, 0)
    bold = book.add_format({"bold": True})
    for column, (name, kind) in enumerate(columns.items()):
        sheet.set_column(column, column, 40 if kind in (str, list) else max(12, len(name) + 2))
        sheet.write_string(0, column, name, bold)
    return sheet


def _write_parquet(rows: Iterator[list[Any]], columns: Columns, stream: BinaryIO) -> None:
    try:
        import pyarrow as pa
        from pyarrow import parquet
    except ImportError as error:
        raise SetupError("Parquet needs an extra: pip install 'affilgraph[parquet]'.") from error

    types = {int: pa.int64(), float: pa.float64(), bool: pa.bool_(), list: pa.list_(pa.string())}
    schema = pa.schema({name: types.get(kind, pa.string()) for name, kind in columns.items()})
    with parquet.ParquetWriter(stream, schema) as writer:
        for batch in batches(rows, PARQUET_ROWS):
            arrays = [
                [None if value is None else _as(kind, value) for value in values]
                for kind, values in zip(columns.values(), zip(*batch, strict=True), strict=True)
            ]
            writer.write_table(pa.table(arrays, schema=schema))


def _as(kind: type, value: Any) -> Any:
    if kind is list:
        return [str(_flat(item)) for item in value]
    return value if kind in (int, float, bool) else str(_flat(value))


WRITERS: dict[str, Callable[[Iterator[list[Any]], Columns, BinaryIO], None]] = {
    "jsonl": _write_json_lines,
    "json": _write_json,
    "csv": partial(_write_delimited, ","),
    "tsv": partial(_write_delimited, "\t"),
    "xlsx": _write_xlsx,
    "parquet": _write_parquet,
}
