"""The user's own tables and JSON. Their strings are kept exactly as written."""

import ast
import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache, lru_cache
from importlib.resources import files
from typing import Any

import orjson

from affilgraph.readers import values
from affilgraph.readers.publication import TABLE
from affilgraph.readers.record import Address, Broken, Format, Record, unattributed
from affilgraph.readers.syntax.columns import Layout, Row, key

ADVICE = "If they are in another column, name it with --column."
FORMAT = Format("table", TABLE, ADVICE)
JSON_FORMAT = Format("JSON", TABLE, ADVICE)
OTHER_FIELDS = ("id", "doi", "pmid", "year", "title", "citations", "document_type")
NUMBERED = re.compile(r"affiliation\d+")
ENTITY_OR_SEPARATOR = re.compile(r"(&#?\w+;)|\s*[;\n]\s*")


@dataclass(frozen=True, slots=True)
class Columns:
    """Where each field stands in a row."""

    strings: tuple[int, ...]
    lists: tuple[int, ...]
    others: tuple[int | None, ...]
    """In the order of `OTHER_FIELDS`."""
    last_resort: bool


def layout(column: str | None = None) -> Layout:
    def record(row: Row) -> Record | Broken:
        columns = _columns(row.header.keys, column)
        if not columns or len(row.cells) <= min(columns.strings + columns.lists):
            return Broken("a row ends before its affiliation column", None)
        return _record(FORMAT, columns, [row.at(i) for i in range(len(row.header.keys))])

    return Layout(lambda keys: _columns(tuple(sorted(keys)), column) is not None, record)


def names_affiliations(keys: frozenset[str]) -> bool:
    """Whether a column says so outright, unlike `institution` or `address`."""
    columns = _columns(tuple(sorted(keys)), None)
    return columns is not None and not columns.last_resort


class JsonRows:
    """The objects of one JSON file, whose keys may differ from one to the next."""

    def __init__(self, column: str | None) -> None:
        self._column = column

    def has_affiliations(self, entry: dict[str, Any]) -> bool:
        return _columns(tuple(entry), self._column) is not None

    def names_affiliations(self, entry: dict[str, Any]) -> bool:
        """Whether a key says so outright, unlike `institution` or `address`."""
        columns = _columns(tuple(entry), self._column)
        return columns is not None and not columns.last_resort

    def record(self, entry: dict[str, Any]) -> Record | Broken:
        columns = _columns(tuple(entry), self._column)
        if columns is None:
            wanted = self._column or "affiliation"
            found = ", ".join(list(entry.keys())[:12]) or "none"
            return Broken(f"there is no key {wanted!r} (found: {found}); see --column", None)
        record = _record(JSON_FORMAT, columns, list(entry.values()))
        record.row = entry
        return record


@lru_cache(maxsize=1024)
def _columns(names: tuple[str, ...], column: str | None) -> Columns | None:
    keys = [key(name) for name in names]
    known = _known_names()

    def find(wanted: list[str]) -> tuple[int, ...]:
        return next(((keys.index(name),) for name in wanted if name in keys), ())

    last_resort = False
    if column:
        is_list = key(column) in known["lists"]
        strings = () if is_list else find([key(column)])
        lists = find([key(column)]) if is_list else ()
    else:
        numbered = tuple(i for i, name in enumerate(keys) if NUMBERED.fullmatch(name))
        strings, lists = find(known["strings"]) + numbered, find(known["lists"])
        if not strings and not lists:
            strings, last_resort = find(known["last_resort"]), True
    others = tuple(next(iter(find(known[field])), None) for field in OTHER_FIELDS)
    return Columns(strings, lists, others, last_resort) if strings or lists else None


@cache
def _known_names() -> dict[str, list[str]]:
    text = files(__package__).joinpath("column_names.txt").read_text(encoding="utf-8")
    known: dict[str, list[str]] = {}
    for line in text.splitlines():
        if line and not line.startswith("#"):
            field, _, names = line.partition(":")
            known.setdefault(field, []).extend(key(name) for name in names.split(","))
    return known


def _record(kind: Format, columns: Columns, cells: Sequence[Any]) -> Record:
    addresses: list[Address] = []
    for i in columns.lists:
        addresses += unattributed(_list(cells[i]))
    for i in columns.strings:
        addresses += unattributed(_strings(cells[i]))
    if len(columns.strings) + len(columns.lists) > 1:
        addresses = [address for address in addresses if address[0]]
    id, doi, pmid, year, title, citations, document_type = [
        None if i is None else cells[i] for i in columns.others
    ]
    given_id = values.text(id)
    doi_as_id = values.doi(given_id)
    source_id = None if doi_as_id else values.source_id(given_id)
    if pmid and (source_id is None or source_id.isdigit()):  # A PMID says more than a row number.
        source_id = values.pubmed_id(pmid) or source_id
    return Record(
        kind,
        addresses,
        doi=doi_as_id or doi,
        source_id=source_id,
        given_id=given_id,
        pmid=pmid,
        year=year,
        title=title,
        citations=citations,
        document_type=document_type,
        continued=not columns.lists and bool(given_id or doi or pmid),
    )


def _strings(cell: Any) -> list[str]:
    if isinstance(cell, list):
        return [item if type(item) is str else _string(item) for item in cell]
    return [_string(cell)]


def _string(value: Any) -> str:
    if isinstance(value, str):
        return value
    if isinstance(value, dict) and isinstance(value.get("name"), str):
        return str(value["name"])
    if isinstance(value, list | dict):
        raise TypeError("an affiliation must be text")
    return "" if value is None else str(value)


def _list(cell: Any) -> list[str]:
    """A list, or text that holds one: as JSON or Python writes it, or joined by semicolons."""
    if not isinstance(cell, str):
        return [] if cell is None else _strings(cell)
    if re.fullmatch(r"""\s*\[\s*(["'].*["']\s*)?\]\s*""", cell, re.DOTALL):
        for parse in (orjson.loads, ast.literal_eval):
            try:
                return _strings(orjson.loads(orjson.dumps(parse(cell.strip()))))
            except (ValueError, SyntaxError, TypeError, RecursionError, MemoryError):
                continue
    marked = ENTITY_OR_SEPARATOR.sub(lambda found: found[1] or "\n", cell)
    return [text for text in marked.split("\n") if text.strip()]
