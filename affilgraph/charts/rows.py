"""Reads an org chart from a file, leaving out the rows that do not hold together."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from graphlib import CycleError, TopologicalSorter
from typing import TypeVar

from affilgraph.charts.entries import DERIVED, Entry, derive_ids, may_share_id
from affilgraph.charts.forms import read_entries
from affilgraph.errors import InputError, NoInstitutionError
from affilgraph.parse import places
from affilgraph.readers.office import cells
from affilgraph.readers.office.file import OfficeFile
from affilgraph.ror.ids import bare_ror_id

T = TypeVar("T")

LAST = 9999
"""Stands for the last year of a unit that has none."""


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
    file: OfficeFile, country: str | None = None, institution: str | None = None
) -> list[ChartRow]:
    """Read a chart in any of its forms, and give every parent before its children.

    `institution` is a name or ROR id to put above its units. The file notes what is left out.
    """
    default_country = country_code(country) if country else None
    entries = read_entries(file, None if institution is None else _institution(institution))
    _withdraw_shared_ids(entries, file)
    derive_ids(entries)
    versions = defaultdict(list)
    for entry in entries:
        versions[entry.id].append((entry, _row(entry, default_country, file)))
    units = {id: _joined(_latest(each, file)) for id, each in sorted(versions.items())}
    rows = _without_shared_ror_ids(list(_sound_rows(units, file)), file)
    if not rows:
        raise file.nothing_read()
    if len(rows) > 1 and not any(row.parents for row in rows):
        raise NoInstitutionError(
            f"{file.path}: no row has a parent. Give their ids or names in a column 'parent'. "
            "Or name their institution with --institution."
        )
    return rows


def country_code(code: str) -> str:
    if places.country(code.upper()) is None:
        raise InputError(f"{code!r} is not a two-letter country code, such as NO or FR.")
    return code.upper()


def ror_id(text: str) -> str:
    if not (found := bare_ror_id(text)):
        raise InputError(f"{text!r} is not a ROR id. One looks like https://ror.org/05dxps055.")
    return found


def _institution(given: str) -> Entry:
    if not (name := cells.tidy(given)):
        raise InputError("--institution is empty. Give a name or a ROR id.")
    return Entry("the institution", name, details={"ror_id": name} if bare_ror_id(name) else {})


def _withdraw_shared_ids(entries: Sequence[Entry], file: OfficeFile) -> None:
    first: dict[str, Entry] = {}
    shared = {e.id for e in entries if e.id and not may_share_id(first.setdefault(e.id, e), e)}
    for entry in entries:
        if entry.id in shared:
            file.skip_cell(entry.where, f"several units have the id {entry.id!r}", entry.name)
            entry.id = ""


def _row(entry: Entry, default_country: str | None, file: OfficeFile) -> ChartRow:
    """A faulty cell costs only itself, since all that lies beneath a unit depends on its row."""

    def read(reader: Callable[..., T], *fields: str) -> T | None:
        texts = [entry.details.get(field, "") for field in fields]
        try:
            return reader(*texts) if any(texts) else None
        except InputError as error:
            file.skip_cell(entry.where, error, entry.name)
            return None

    first_year, last_year = read(cells.years, "first_year", "last_year") or (None, None)
    return ChartRow(
        id=entry.id,
        name=entry.name,
        other_names=tuple(dict.fromkeys([entry.name, *entry.other_names]))[1:],
        parents=tuple(dict.fromkeys(parent.id for parent in entry.parents)),
        first_year=first_year,
        last_year=last_year,
        domain=entry.details.get("domain", "").lower().rpartition("@")[2] or None,
        ror_id=read(ror_id, "ror_id"),
        country=read(country_code, "country") or default_country,
    )


Version = tuple[Entry, ChartRow]
"""One of the rows that a unit has."""


def _latest(versions: Sequence[Version], file: OfficeFile) -> list[Version]:
    """Keep the rows that reach furthest in time, or a unit that moved would have two parents."""
    if len(versions) == 1:
        return list(versions)
    end = max(row.last_year or LAST for _, row in versions)
    for entry, row in versions:
        if (row.last_year or LAST) < end:
            file.skip(entry.where, "the unit has a row for later years", entry.name)
    return [(entry, row) for entry, row in versions if (row.last_year or LAST) == end]


def _joined(versions: Sequence[Version]) -> Version:
    """A unit with several parents may have a row for each. Their order makes no difference."""
    if len(versions) == 1:
        return versions[0]
    sound = [each for each in versions if not each[0].fault] or versions
    entry, row = max(sound, key=lambda each: (each[1].first_year or 0, repr(each[1])))
    others = [other for _, other in sound]
    return entry, replace(
        row,
        parents=tuple(sorted({parent for other in others for parent in other.parents})),
        other_names=tuple(sorted({name for other in others for name in other.other_names})),
        first_year=min(other.first_year or 0 for other in others) or None,
    )


def _sound_rows(units: dict[str, Version], file: OfficeFile) -> Iterator[ChartRow]:
    """Yield the rows from the top down, without those that are cut off from it."""
    kept: set[str] = set()
    for id in _top_down(units):
        entry, row = units[id]
        if lost := [units[parent][1].name for parent in row.parents if parent not in kept]:
            entry.fault = entry.fault or f"its parent {lost[0]!r} was left out"
        if entry.fault:
            file.skip(entry.where, entry.fault, entry.name)
        else:
            kept.add(id)
            yield row


def _top_down(units: dict[str, Version]) -> Iterable[str]:
    """Order the ids, and find fault with the units that lie beneath themselves."""
    parents = {id: row.parents for id, (_, row) in units.items()}
    while True:
        try:
            return list(TopologicalSorter(parents).static_order())
        except CycleError as error:
            cycle = " > ".join(id.removeprefix(DERIVED) for id in error.args[1])
            for id in error.args[1]:
                units[id][0].fault, parents[id] = f"it lies beneath itself: {cycle}", ()


def _without_shared_ror_ids(rows: Sequence[ChartRow], file: OfficeFile) -> list[ChartRow]:
    """A ROR id that stands in several rows is that of the one at the top, if there is just one."""
    bearers = Counter(row.ror_id for row in rows if row.ror_id)
    at_top = Counter(row.ror_id for row in rows if not row.parents)
    for id, count in bearers.items():
        if count > 1:
            file.skip_cell(f"{count} rows", f"they have the same ROR id, {id}")
    return [
        row
        if bearers[row.ror_id or ""] < 2 or (not row.parents and at_top[row.ror_id] == 1)
        else replace(row, ror_id=None)
        for row in rows
    ]
