"""A chart as a list in which each unit is indented beneath its parent."""

import csv
import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import takewhile
from typing import Any, NamedTuple

from affilgraph.charts.entries import Entry, plain
from affilgraph.readers.document import Document
from affilgraph.readers.office.cells import has_keyword, is_remark, tidy
from affilgraph.readers.office.file import OfficeFile
from affilgraph.readers.office.grids import Grid
from affilgraph.readers.office.headers import level_label
from affilgraph.readers.syntax import json, workbook
from affilgraph.readers.syntax.columns import key
from affilgraph.readers.syntax.delimited import TABLE_SUFFIXES

_LINE = re.compile(
    r"""(?P<indent>(?:[\s│├└─]|\|(?:--)?|`--|\+--)*)
        (?: (?P<heading>\#+)\s
          | (?P<number>\d{1,2}(?:\.\d{1,3})*(?:[.)]|(?<=\.\d)|(?<=\.\d\d)|(?=\t)))\s
          | (?P<bullet>[-*•◦▪‣·–—+>]+|[o§](?=\t))
        )?\s*(?P<name>.*)""",
    re.VERBOSE,
).fullmatch
_NO_UNIT = re.compile("```|sep=").match
_TREE_COUNT = re.compile(r" *[\d,]+  ").match
_TREE_ID = re.compile(r"  \[(\w+)\]$").search
_TREE_NOTES = re.compile(r"(?: \((?:joint, see above|likely[^)]*)\))+$").search
_ROR_ID_LENGTH = 9
_TAB = 8
_COLUMN = 1_000
"""A spreadsheet's column indents further than any spaces within a cell."""


class _Line(NamedTuple):
    where: str
    depth: tuple[int, ...]
    """Comparable with that of the other lines."""
    name: str


def read_entries(file: OfficeFile) -> list[Entry]:
    """Read every sheet that is a list. A flat one beside nested ones is a cover or the like."""
    with file.documents() as documents:
        grids = [grid for document in documents for grid in _grids(document, file)]
    lists = {grid.sheet: _lines(grid, len(grids) > 1) for grid in grids if _is_list(grid)}
    nested = {sheet: lines for sheet, lines in lists.items() if len({n.depth for n in lines}) > 1}
    if lists := nested or lists:
        file.warn_of_other_sheets(lists)
    shown: list[tuple[Entry, str]] = []
    for lines in lists.values():
        _nest(_without_remarks(lines, file), shown)
    return [entry for entry, _ in shown]


def _is_list(grid: Grid) -> bool:
    return all(len(_texts(row)) < 2 for _, row in grid.lines)


def _texts(row: Sequence[Any]) -> list[tuple[int, str]]:
    return [(at, cell) for at, cell in enumerate(row) if isinstance(cell, str) and tidy(cell)]


def _lines(grid: Grid, has_other_sheets: bool) -> list[_Line]:
    lines = []
    for number, row in grid.lines:
        for column, cell in _texts(row):
            parts = _LINE(re.sub("[\r\n]+", " ", cell).rstrip())
            if parts and any(map(str.isalnum, parts["name"])):
                lines.append(_Line(grid.where(number), _depth(column, parts), parts["name"]))
    if lines and (level_label(lines[0].name) or key(lines[0].name) == "name"):
        del lines[0]
    named = {plain(line.name) for line in lines}
    if has_other_sheets and has_keyword(sheet := grid.sheet or "") and plain(sheet) not in named:
        lines.insert(0, _Line(f"sheet {sheet}", (-2, 0), sheet))
    return lines


def _without_remarks(lines: Iterable[_Line], file: OfficeFile) -> Iterator[_Line]:
    for line in lines:
        if is_remark([line.name], at_foot=False):
            file.skip(line.where, "it is taken for a note or a total", line.name)
        else:
            yield line


def _grids(document: Document, file: OfficeFile) -> list[Grid]:
    if workbook.is_workbook(document):
        return file.grids
    lines = ["" if _NO_UNIT(line) else line for line in document.lines()]
    if json.OPENING.match(document.head) or any("\0" in line for line in lines):
        return []
    if lines and _TREE_COUNT(lines[0]) and _TREE_ID(lines[0].rstrip()):
        # `affilgraph tree` puts a count before each line, and its notes after an empty one.
        lines = [line.lstrip().lstrip("0123456789,") for line in takewhile(str.strip, lines)]
    elif document.suffix in TABLE_SUFFIXES:
        return [Grid(list(enumerate(csv.reader(lines, delimiter=_delimiter(lines)), start=1)))]
    return [Grid([(number, [line]) for number, line in enumerate(lines, start=1)])]


def _delimiter(lines: Sequence[str]) -> str:
    """That with which lines begin, or else one that is no name's punctuation."""
    leading = (mark for mark in ",;\t|" if any(line.startswith(mark) for line in lines))
    within = (mark for mark in ",;\t|" if any(re.search(rf"[{mark}]\S", line) for line in lines))
    return next(leading, None) or next(within, "\x1f")


def _depth(column: int, parts: re.Match[str]) -> tuple[int, ...]:
    if parts["heading"]:
        return -1, len(parts["heading"])
    steps = len(re.findall(r"\d+", parts["number"] or "")) or len(parts["bullet"] or "")
    return column * _COLUMN + len(parts["indent"].expandtabs(_TAB)), steps


def _nest(lines: Iterable[_Line], shown: list[tuple[Entry, str]]) -> None:
    open_: list[tuple[tuple[int, ...], Entry]] = []
    for line in lines:
        closed = [depth for depth, _ in open_ if depth >= line.depth]
        del open_[len(open_) - len(closed) :]
        entry = _add(line, [entry for _, entry in open_[-1:]], shown)
        if closed and closed[0][0] != line.depth[0] and line.depth[0] >= 0:
            entry.fault = (
                "it is indented less than the line above, but lines up with no earlier one"
            )
            open_.append((closed[0], entry))  # So that the next lines still line up.
        else:
            open_.append((line.depth, entry))


def _add(line: _Line, parents: list[Entry], shown: list[tuple[Entry, str]]) -> Entry:
    """Read the marks that `affilgraph tree` adds to a name. `shown` has each entry's id there."""
    name, id, notes = line.name, "", ""
    if found := _TREE_ID(name):
        name, id = name[: found.start()], found[1]
    if found := _TREE_NOTES(name):
        name, notes = name[: found.start()], found[0]
    entry = Entry(
        line.where, tidy(name), parents, {"ror_id": id} if len(id) == _ROR_ID_LENGTH else {}
    )
    if "joint" in notes:
        named = [(one, its_id) for one, its_id in shown if plain(one.name) == plain(name)]
        same = [one for one, its_id in named if its_id == id] or [one for one, _ in named]
        if len(same) == 1:
            same[0].parents += parents
            return same[0]
        entry.fault = f"{len(same)} units above have that name, so print the tree with its ids"
    shown.append((entry, id))
    return entry
