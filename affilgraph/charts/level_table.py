"""A chart with a column for each level, such as Faculty and Department."""

import logging
import re
from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import Any

from affilgraph.charts.columns import COLUMNS, has_column, listed, text, tidy
from affilgraph.charts.entries import Entry, plain
from affilgraph.errors import InputError
from affilgraph.parse.lexicon import senses
from affilgraph.parse.model import INSTITUTIONS, Label

log = logging.getLogger(__name__)

_HEADER = re.compile(r"(?:nameof|sub|research)?(.+?)(?:name)?(\d*)").fullmatch
_NUMBERED = ("level", "l", "tier", "orglevel", "ebene", "niveau", "nivel", "livello")
_WHOLE = ("institution", "organisation", "organization", "institucion", "instituicao")
_RANKS = {
    Label.UNIVERSITY: 0,
    Label.FACULTY: 1,
    Label.COLLEGE: 1,
    Label.SCHOOL: 2,
    Label.DEPARTMENT: 3,
    Label.LAB: 4,
    Label.GROUP: 4,
}
"""The levels whose order is the same everywhere. An institute or a division may lie anywhere."""
_NOT_LEVELS = {*COLUMNS["name"], *COLUMNS["id"], "chair", "head", "type"}
"""A column "Chair" holds a person."""
_NO_UNIT = frozenset({"-", "–", "—", "n/a", "na", "none"})
_DITTO = frozenset({'"', "''", "〃", "ditto"})

Rows = Sequence[tuple[str, Mapping[str, Any]]]


def is_level(key: str) -> bool:
    return _label(key) is not None


def is_header(keys: frozenset[str]) -> bool:
    return sum(map(is_level, keys)) + has_column(keys, "name") > 1


def has_institution(keys: Sequence[str]) -> bool | None:
    """Whether the highest column is of institutions, if its header tells."""
    label = _label(_columns(keys)[0])
    return None if label in (Label.UNKNOWN, Label.INSTITUTE) else label in INSTITUTIONS


def read_entries(rows: Rows, keys: Sequence[str]) -> list[Entry]:
    """A row's other cells, such as `other_names`, describe its lowest unit."""
    columns = _columns(keys)
    table = [[tidy(cells.get(column)) for column in columns] for _, cells in rows]
    repeats = [
        any(one[at] and one[: at + 1] == other[: at + 1] for one, other in pairwise(table))
        for at in range(len(columns))
    ]
    # The institution may stand in every row, however the rest is written.
    first = 1 if repeats[0] and has_institution(keys) else 0
    entries: dict[tuple[str, ...], Entry] = {}
    above = [""] * len(columns)
    for (where, cells), written in zip(rows, table, strict=True):
        if not any(written):
            continue
        above = _filled_in(written, above, repeats, first, where)
        if names := [name for name in above if name and name.lower() not in _NO_UNIT]:
            _describe(_add_path(names, where, entries), where, cells)
    return list(entries.values())


def _label(key: str) -> Label | None:
    if key in _NOT_LEVELS or not (found := _HEADER(key)):
        return None
    if found[1] in _NUMBERED:
        return Label.UNKNOWN if found[2] else None
    if found[1] in _WHOLE:
        return Label.UNIVERSITY
    meaning = senses().get(found[1]) or senses().get(found[1].removesuffix("s"))
    return meaning.label if meaning else None


def _columns(keys: Sequence[str]) -> list[str]:
    """From the top down. That is from left to right, unless the headers say otherwise."""
    levels = [key for key in keys if is_level(key)]
    ranks = {key: _RANKS[label] for key in levels if (label := _label(key)) in _RANKS}
    if len(ranks) == len(levels):
        levels.sort(key=ranks.__getitem__)
    elif list(ranks.values()) > sorted(ranks.values()):
        levels.reverse()
    return levels + [key for key in keys if key in COLUMNS["name"]][:1]


def _filled_in(
    written: Sequence[str], above: Sequence[str], repeats: Sequence[bool], first: int, where: str
) -> list[str]:
    """A row's leading blanks mean "as above", unless their column repeats its names.

    Any other blank is a level that the unit skips.
    """
    names = [old if new.lower() in _DITTO else new for new, old in zip(written, above, strict=True)]
    for at in range(first if names[0] == above[0] else 0, len(names)):
        if names[at] or not any(names[at:]):
            break
        if not repeats[at]:
            names[at] = above[at]
        elif above[at]:
            log.warning(
                "%s: the blank cell is not read as %r, which others repeat.", where, above[at]
            )
    return names


def _add_path(names: Sequence[str], where: str, entries: dict[tuple[str, ...], Entry]) -> Entry:
    """A name that is repeated in the next column is one unit: a faculty without departments."""
    path: tuple[str, ...] = ()
    for name in names:
        if path[-1:] != (plain(name),):
            parents = [entries[path]] if path else []
            path += (plain(name),)
            entries.setdefault(path, Entry(where, name, parents))
    return entries[path]


def _describe(entry: Entry, where: str, cells: Mapping[str, Any]) -> None:
    if entry.id and text(cells, "id") not in ("", entry.id):
        raise InputError(f"{where}: {entry.name!r} already has the id {entry.id!r}.")
    entry.where, entry.id = where, entry.id or text(cells, "id")
    entry.other_names = [*entry.other_names, *listed(cells, "other_names")]
    entry.cells = {**entry.cells, **{key: cell for key, cell in cells.items() if tidy(cell)}}
