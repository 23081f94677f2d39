"""A chart with a column for each level, such as Faculty and Department."""

from collections import Counter
from collections.abc import Sequence

from affilgraph.charts.columns import details, own_id
from affilgraph.charts.entries import Entry, plain
from affilgraph.parse.model import INSTITUTIONS, Label
from affilgraph.readers.office import cells
from affilgraph.readers.office.file import OfficeFile
from affilgraph.readers.office.headers import LEVELS, level_label
from affilgraph.readers.office.table import SHEET, Row, Table

Cell = list[str]
"""The units of one level in a row."""


def has_institution(table: Table) -> bool | None:
    """Whether the highest column is of institutions, if its header tells."""
    header = table.header_of(_levels(table)[0])
    label = Label.FACULTY if header == SHEET else level_label(header or "")
    return None if label in (None, Label.UNKNOWN, Label.INSTITUTE) else label in INSTITUTIONS


def read_entries(tables: Sequence[Table], file: OfficeFile) -> list[Entry]:
    """A row's other cells, such as `other_names`, describe its lowest units."""
    entries: dict[tuple[str, frozenset[Entry]], Entry] = {}
    for table in tables:
        for row, path in zip(table.rows, _paths(table, file), strict=True):
            lowest: list[Entry] = []
            for names in filter(None, path):
                lowest = [_unit(name, lowest, row.where, entries) for name in names]
            if not lowest:
                file.skip(row.where, "it names no unit", row.shown)
            for entry in lowest:
                _describe(entry, row, file)
    return list(entries.values())


def _levels(table: Table) -> list[str]:
    return [level for level in (*LEVELS, "name") if table.header_of(level)]


def _paths(table: Table, file: OfficeFile) -> list[list[Cell]]:
    """Give each row's units from the top down, filling in the blanks of an outline."""
    levels, order = _levels(table), list(table.fields.values())
    paths = [[row.unit_names(level) for level in levels] for row in table.rows]
    # The institution may stand in every row, however the rest is written.
    top = 1 if has_institution(table) else 0
    for depth, level in enumerate(levels[:-1]):
        leading = {level, *levels[top:depth]}
        blanks = [
            at
            for at, row in enumerate(table.rows)
            if leading.isdisjoint(row.cells) and any(paths[at][depth + 1 :])
        ]
        is_top_down = order.index(level) < order.index(levels[depth + 1])
        begins_filled = 0 not in blanks
        header = table.header_of(level)
        if is_top_down and begins_filled and not _repeats_names(paths, depth):
            if _fill_down(paths, depth, blanks):
                file.warn(f"Blank cells in the column {header!r} are read as the cell above them.")
        elif blanks:
            file.warn(f"Where the column {header!r} is blank, the unit has no such level.")
    return paths


def _repeats_names(paths: Sequence[Sequence[Cell]], depth: int) -> bool:
    """An outline writes each unit once. In any other table, rows may have been sorted."""
    written = Counter(plain(str(path[: depth + 1])) for path in paths if path[depth])
    return max(written.values(), default=0) > 1


def _fill_down(paths: Sequence[list[Cell]], depth: int, blanks: Sequence[int]) -> bool:
    for at in filter(None, blanks):
        if paths[at][:depth] == paths[at - 1][:depth]:
            paths[at][depth] = paths[at - 1][depth]
    return any(paths[at][depth] for at in blanks)


def _unit(
    name: str, parents: list[Entry], where: str, entries: dict[tuple[str, frozenset[Entry]], Entry]
) -> Entry:
    """A name that is repeated in the next column is one unit: a faculty without departments."""
    if same := [parent for parent in parents if plain(parent.name) == plain(name)]:
        return same[0]
    parents = sorted(parents, key=Entry.path)
    entry = entries.setdefault((plain(name), frozenset(parents)), Entry(where, name, parents))
    entry.name = max(entry.name, name)  # Of two spellings, the same one in any order of rows.
    return entry


def _describe(entry: Entry, row: Row, file: OfficeFile) -> None:
    id = "" if cells.is_nothing(own_id(row)) else own_id(row)
    if entry.id and id not in ("", entry.id):
        file.skip(row.where, f"{entry.name!r} has two ids, and keeps the lower", row.shown)
    entry.where, entry.id = row.where, min(filter(None, (entry.id, id)), default="")
    entry.other_names = [*entry.other_names, *row.entries("other_names")]
    entry.details = {**entry.details, **details(row)}
