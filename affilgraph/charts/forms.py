"""Tells the form of a chart's file, and gives its units an institution where it names none."""

import logging
from pathlib import Path

from affilgraph.charts import indented_list, level_table, parent_table
from affilgraph.charts.columns import has_column, says_nothing
from affilgraph.charts.entries import Entry, plain
from affilgraph.errors import InputError
from affilgraph.parse.model import INSTITUTIONS, SUB_UNITS, Label
from affilgraph.parse.parser import parse
from affilgraph.readers.named_rows import NoHeaderError, rows_beneath

log = logging.getLogger(__name__)

_FORMS = (
    "a table with the columns 'id' and 'name', or 'name' and 'parent', or with one for each level, "
    "such as 'Faculty' and 'Department'. Nor is it an indented list"
)
_UNIT = "unit"
"""The header of the names beside a column of parents, and otherwise of a level."""


def read_entries(path: Path, institution: Entry | None) -> list[Entry]:
    entries, has_institution = _read(path, institution is not None)
    if not entries:
        raise InputError(f"{path} has no rows.")
    tops = [entry for entry in entries if not entry.parents]
    if institution:
        return _beneath(institution, entries, tops)
    if has_institution is None:
        has_institution = all(top.id for top in tops) or not _are_parts(tops)
    if not has_institution:
        part = next((top for top in tops if not _is_institution(top)), tops[0])
        raise InputError(
            f"{part.where}: {part.name!r} lies in no institution. "
            "Give the institution's name or ROR id with --institution."
        )
    return entries


def _read(path: Path, may_be_flat: bool) -> tuple[list[Entry], bool | None]:
    """The entries, and whether the highest are institutions, if the header tells."""
    try:
        found = rows_beneath(path, _is_header, _FORMS)
        rows = [(where, cells) for where, cells in found if not says_nothing(cells.values())]
    except NoHeaderError as unknown:
        try:
            entries = indented_list.read_entries(path)
        except indented_list.NoListError:
            raise unknown from None
        if not (entries and may_be_flat) and not any(entry.parents for entry in entries):
            raise
        return _without_titles(entries), None
    keys = frozenset(key for _, cells in rows for key in cells)
    if has_column(keys, "parents", "parent_names"):
        if not has_column(keys, "name"):
            rows = [(where, cells | {"name": cells.get(_UNIT)}) for where, cells in rows]
    elif level_table.is_header(keys):
        header = list(dict.fromkeys(key for _, cells in rows for key in cells))
        return level_table.read_entries(rows, header), level_table.has_institution(header)
    return parent_table.read_entries(rows), None


def _without_titles(entries: list[Entry]) -> list[Entry]:
    """The lines above a list's institution are its title."""
    first = next((at for at, entry in enumerate(entries) if entry.parents), 1) - 1
    if not _is_institution(entries[first]) or any(map(_is_institution, entries[:first])):
        return entries
    for title in entries[:first]:
        log.warning("%s: %r is taken for a title, and left out.", title.where, title.name)
    return entries[first:]


def _is_header(keys: frozenset[str]) -> bool:
    named = keys | {"name"} if _UNIT in keys else keys
    return parent_table.is_header(named) or level_table.is_header(keys)


def _beneath(institution: Entry, entries: list[Entry], tops: list[Entry]) -> list[Entry]:
    """A top row that is the institution itself takes what the option adds to it."""
    same = [top for top in tops if plain(top.name) == plain(institution.name)]
    if len(tops) == 1 and len(entries) > 1 and _is_institution(tops[0]):
        same = tops
    if same:
        same[0].cells = {**same[0].cells, **institution.cells}
        if not institution.cells:
            same[0].other_names = [same[0].name, *same[0].other_names]
            same[0].name = institution.name
    root = same[0] if same else institution
    for top in tops:
        top.parents = [] if top is root else [root]
    return entries if same else [root, *entries]


def _are_parts(tops: list[Entry]) -> bool:
    """A lone top may have any name but a unit's. Several must all be named as institutions."""
    if len(tops) == 1:
        labels = _labels(tops[0])
        return bool(labels) and labels <= SUB_UNITS
    return not all(map(_is_institution, tops))


def _is_institution(entry: Entry) -> bool:
    return bool(entry.cells.get("rorid")) or not INSTITUTIONS.isdisjoint(_labels(entry))


def _labels(entry: Entry) -> set[Label]:
    return {part.label for address in parse(entry.name).addresses for part in address.parts}
