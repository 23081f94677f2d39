"""Reads an org chart from a table, and refuses one that does not hold together."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from graphlib import CycleError, TopologicalSorter
from pathlib import Path
from typing import Any

from affilgraph.errors import InputError
from affilgraph.parse import places
from affilgraph.readers.named_rows import cell_list, named_rows

COLUMNS = {
    "id": ("id", "unitid"),
    "name": ("name", "unitname", "names"),
    "other_names": ("othernames", "aliases", "acronym", "acronyms", "codes"),
    "parents": ("parentids", "parentid", "parents", "parent"),
    "first_year": ("firstyear", "fromyear", "startyear"),
    "last_year": ("lastyear", "toyear", "endyear"),
    "domain": ("domain", "emaildomain"),
    "ror_id": ("rorid", "ror"),
    "country": ("country",),
}
"""The headers that each field may have, without case and punctuation."""

_YEAR = re.compile(r"(\d{4})(?:\.0|[-/]\d\d.*)?")
_ROR_ID = re.compile(r"(?:(?:https?://)?ror\.org/)?(0[a-z0-9]{6}\d\d)", re.IGNORECASE)


@dataclass(frozen=True, slots=True, kw_only=True)
class ChartRow:
    """A unit as the user's file has it. Stored in the graph, so it needs no registry."""

    id: str
    name: str
    other_names: tuple[str, ...] = ()
    parents: tuple[str, ...] = ()
    first_year: int | None = None
    last_year: int | None = None
    domain: str | None = None
    ror_id: str | None = None
    country: str | None = None


def read_chart(path: Path, country: str | None = None) -> list[ChartRow]:
    """Any fault refuses the whole file, as a skipped row would cut off all beneath it."""
    default_country = country_code(country) if country else None
    rows: dict[str, ChartRow] = {}
    for where, cells in named_rows(path, [COLUMNS["id"], COLUMNS["name"]]):
        try:
            row = _row(cells, default_country)
            rows[row.id] = _joined(rows[row.id], row) if row.id in rows else row
        except InputError as error:
            raise InputError(f"{where}: {error}") from error
    try:
        checked = _checked(rows)
    except InputError as error:
        raise InputError(f"{path}: {error}") from error
    if len(rows) > 1 and not any(row.parents for row in rows.values()):
        raise InputError(f"{path}: no row has a parent. Give their ids in a parent_ids column.")
    return checked


def country_code(code: str) -> str:
    if places.country(code.upper()) is None:
        raise InputError(f"{code!r} is not a two-letter country code, such as NO or FR.")
    return code.upper()


def ror_id(text: str) -> str:
    if not (found := _ROR_ID.fullmatch(text)):
        raise InputError(f"{text!r} is not a ROR id. One looks like https://ror.org/05dxps055.")
    return found[1].lower()


def _row(cells: Mapping[str, Any], default_country: str | None) -> ChartRow:
    def filled(field: str) -> Iterator[Any]:
        return (cells[name] for name in COLUMNS[field] if cells.get(name) not in (None, "", []))

    def text(field: str) -> str:
        return " ".join(str(next(filled(field), "")).split())

    def listed(field: str) -> list[str]:
        return [entry for cell in filled(field) for entry in cell_list(cell, ";|")]

    names = list(dict.fromkeys(listed("name") + listed("other_names")))
    if not text("id") or not listed("name"):
        raise InputError("every unit needs an id and a name.")
    row = ChartRow(
        id=text("id"),
        name=names[0],
        other_names=tuple(names[1:]),
        parents=tuple(dict.fromkeys(listed("parents"))),
        first_year=_year(text("first_year")),
        last_year=_year(text("last_year")),
        domain=text("domain").lower().rpartition("@")[2] or None,
        ror_id=ror_id(text("ror_id")) if text("ror_id") else None,
        country=country_code(text("country")) if text("country") else default_country,
    )
    if row.first_year and row.last_year and row.first_year > row.last_year:
        raise InputError(f"the first year {row.first_year} is after the last, {row.last_year}.")
    return row


def _year(text: str) -> int | None:
    if not text:
        return None
    if not (found := _YEAR.fullmatch(text)):
        raise InputError(f"{text!r} is not a year.")
    return int(found[1])


def _joined(first: ChartRow, again: ChartRow) -> ChartRow:
    """A unit with several parents may have a row for each."""
    if replace(again, parents=first.parents) != first:
        raise InputError(f"the id {again.id!r} was already given to a different unit.")
    return replace(first, parents=tuple(dict.fromkeys(first.parents + again.parents)))


def _checked(rows: Mapping[str, ChartRow]) -> list[ChartRow]:
    """The rows with every parent before its children."""
    for row in rows.values():
        if unknown := [parent for parent in row.parents if parent not in rows]:
            raise InputError(f"{row.id!r} has the parent {unknown[0]!r}, which is no row's id.")
    for repeated, count in Counter(row.ror_id for row in rows.values()).items():
        if repeated and count > 1:
            raise InputError(f"{count} units have the ROR id {repeated}.")
    # Some systems mark the root by making it its own parent.
    parents = {id: tuple(p for p in rows[id].parents if p != id) for id in sorted(rows)}
    try:
        order = list(TopologicalSorter(parents).static_order())
    except CycleError as error:
        cycle = " > ".join(error.args[1])
        raise InputError(f"these units lie beneath themselves: {cycle}.") from error
    return [replace(rows[id], parents=parents[id]) for id in order]
