"""Reads an org chart from a file, and refuses one that does not hold together."""

import re
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import partial
from graphlib import CycleError, TopologicalSorter
from pathlib import Path

from affilgraph.charts.columns import text, tidy
from affilgraph.charts.entries import DERIVED, Entry, derive_ids
from affilgraph.charts.forms import read_entries
from affilgraph.errors import InputError
from affilgraph.parse import places
from affilgraph.ror.ids import bare_ror_id

_YEAR = re.compile(r"(\d{4})(?:\.0|[-/]\d\d.*)?")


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


def read_chart(
    path: Path, country: str | None = None, institution: str | None = None
) -> list[ChartRow]:
    """Read a chart in any of its forms. `institution` is a name or ROR id to put above its units.

    Any fault refuses the whole file, as a skipped row would cut off all beneath it.
    """
    default_country = country_code(country) if country else None
    entries = read_entries(path, None if institution is None else _institution(institution))
    derive_ids(entries)
    rows: dict[str, ChartRow] = {}
    for entry in entries:
        try:
            row = _row(entry, default_country)
            rows[row.id] = _joined(rows[row.id], row) if row.id in rows else row
        except InputError as error:
            raise InputError(f"{entry.where}: {error}") from error
    try:
        return _checked(rows)
    except InputError as error:
        raise InputError(f"{path}: {error}") from error


def country_code(code: str) -> str:
    if places.country(code.upper()) is None:
        raise InputError(f"{code!r} is not a two-letter country code, such as NO or FR.")
    return code.upper()


def ror_id(text: str) -> str:
    if not (found := bare_ror_id(text)):
        raise InputError(f"{text!r} is not a ROR id. One looks like https://ror.org/05dxps055.")
    return found


def _institution(given: str) -> Entry:
    if not (name := tidy(given)):
        raise InputError("--institution is empty. Give a name or a ROR id.")
    cells = {"rorid": name} if bare_ror_id(name) else {}
    return Entry("--institution", name, cells=cells)


def _row(entry: Entry, default_country: str | None) -> ChartRow:
    cell = partial(text, entry.cells)
    row = ChartRow(
        id=entry.id,
        name=entry.name,
        other_names=tuple(dict.fromkeys([entry.name, *entry.other_names]))[1:],
        parents=tuple(dict.fromkeys(parent.id for parent in entry.parents)),
        first_year=_year(cell("first_year")),
        last_year=_year(cell("last_year")),
        domain=cell("domain").lower().rpartition("@")[2] or None,
        ror_id=ror_id(cell("ror_id")) if cell("ror_id") else None,
        country=country_code(cell("country")) if cell("country") else default_country,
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
    if again.id.startswith(DERIVED):  # One name in one place, however it is typed.
        again = replace(again, name=first.name)
    if replace(again, parents=first.parents) != first:
        raise InputError(f"the id {again.id!r} was already given to a different unit.")
    return replace(first, parents=tuple(dict.fromkeys(first.parents + again.parents)))


def _checked(rows: Mapping[str, ChartRow]) -> list[ChartRow]:
    """The rows with every parent before its children."""
    for repeated, count in Counter(row.ror_id for row in rows.values()).items():
        if repeated and count > 1:
            raise InputError(f"{count} units have the ROR id {repeated}.")
    parents = {id: rows[id].parents for id in sorted(rows)}
    try:
        order = list(TopologicalSorter(parents).static_order())
    except CycleError as error:
        cycle = " > ".join(id.removeprefix(DERIVED) for id in error.args[1])
        raise InputError(f"these units lie beneath themselves: {cycle}.") from error
    if len(rows) > 1 and not any(parents.values()):
        raise InputError(
            "no row has a parent. Give their ids or names in a column 'parent', "
            "or name their institution with --institution."
        )
    return [rows[id] for id in order]
