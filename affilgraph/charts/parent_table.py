"""A chart with a row for each unit, which gives its parents by id or by name."""

import re
from collections.abc import Iterable, Mapping
from typing import Any

from affilgraph.charts.columns import has_column, listed, text
from affilgraph.charts.entries import STEP, Directory, Entry
from affilgraph.errors import InputError

_LOOKS_LIKE_A_NAME = re.compile(r"[^\W\d]{2} |[^\x00-\x7f]").search


def is_header(keys: frozenset[str]) -> bool:
    return has_column(keys, "name") and has_column(keys, "id", "parents", "parent_names")


def read_entries(rows: Iterable[tuple[str, Mapping[str, Any]]]) -> list[Entry]:
    entries = [_entry(where, cells) for where, cells in rows]
    directory = Directory(entries)
    has_top = any(_references(entry) in ([], [entry.id], [entry.name]) for entry in entries)
    unlisted = []
    # A path is followed through the parents that are known by then.
    for entry in sorted(entries, key=lambda one: "".join(_references(one)).count(STEP.strip())):
        for reference in _references(entry):
            if (parent := directory.find(reference, entry)) is None:
                if has_top or (entry.id and not _LOOKS_LIKE_A_NAME(reference)):
                    raise InputError(
                        f"{entry.where}: {entry.name!r} has the parent {reference!r}, "
                        "which is no row's id or name."
                    )
                # People list the units, and leave out what holds them all.
                directory.add(parent := Entry(entry.where, reference))
                unlisted.append(parent)
            # Some systems mark the root by making it its own parent.
            if parent is not entry and not (entry.id and parent.id == entry.id):
                entry.parents.append(parent)
    return unlisted + entries


def _entry(where: str, cells: Mapping[str, Any]) -> Entry:
    if not (names := listed(cells, "name")):
        raise InputError(f"{where}: every unit needs a name.")
    other_names = names[1:] + listed(cells, "other_names")
    return Entry(where, names[0], cells=cells, id=text(cells, "id"), other_names=other_names)


def _references(entry: Entry) -> list[str]:
    """Ids go before names, where a row has both."""
    return listed(entry.cells, "parents") or listed(entry.cells, "parent_names")
