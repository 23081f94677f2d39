"""A chart as a list in which each unit is indented beneath its parent."""

import csv
import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import takewhile
from pathlib import Path
from typing import Any, NamedTuple

from affilgraph.charts.columns import tidy
from affilgraph.charts.entries import Entry, plain
from affilgraph.charts.level_table import is_level
from affilgraph.errors import InputError
from affilgraph.readers import files
from affilgraph.readers.document import Document
from affilgraph.readers.record import DamageError
from affilgraph.readers.syntax import workbook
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


class NoListError(InputError):
    """A file has several cells in a row, so it is some other table."""


def read_entries(path: Path) -> list[Entry]:
    lines: list[_Line] = []
    for file in files.expand(path):
        try:
            lines += _lines(Document(file))
        except DamageError as damage:
            raise InputError(f"{file.name}: {damage}.") from damage
    if lines and (is_level(key(lines[0].name)) or key(lines[0].name) == "name"):
        del lines[0]
    return _nested(lines)


def _lines(document: Document) -> Iterator[_Line]:
    for number, cells in _rows(document):
        where = f"{document.name}, line {number}"
        filled = [
            (at, cell) for at, cell in enumerate(cells) if isinstance(cell, str) and tidy(cell)
        ]
        if len(filled) > 1:
            raise NoListError(where)
        for column, cell in filled:
            parts = _LINE(re.sub("[\r\n]+", " ", cell).rstrip())
            if parts and any(map(str.isalnum, parts["name"])):
                yield _Line(where, _depth(column, parts), parts["name"])


def _rows(document: Document) -> Iterable[tuple[int, Sequence[Any]]]:
    if workbook.is_workbook(document):
        return next((list(rows) for _, rows in workbook.sheets(document)), [])
    lines = ["" if _NO_UNIT(line) else line for line in document.lines()]
    if any("\0" in line for line in lines):
        raise NoListError(document.name)
    if lines and _TREE_COUNT(lines[0]) and _TREE_ID(lines[0].rstrip()):
        # `affilgraph tree` puts a count before each line, and its notes after an empty one.
        lines = [line.lstrip().lstrip("0123456789,") for line in takewhile(str.strip, lines)]
    elif document.suffix in TABLE_SUFFIXES:
        return enumerate(csv.reader(lines, delimiter=_delimiter(lines)), start=1)
    return enumerate(([line] for line in lines), start=1)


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


def _nested(lines: Iterable[_Line]) -> list[Entry]:
    entries: list[Entry] = []
    open_: list[tuple[tuple[int, ...], Entry]] = []
    for line in lines:
        closed = [depth for depth, _ in open_ if depth >= line.depth]
        del open_[len(open_) - len(closed) :]
        if closed and closed[0][0] != line.depth[0] and line.depth[0] >= 0:
            raise InputError(
                f"{line.where}: {line.name!r} is indented less than the line above it, "
                "but lines up with no earlier one."
            )
        open_.append((line.depth, _add(line, [entry for _, entry in open_[-1:]], entries)))
    return entries


def _add(line: _Line, parents: list[Entry], entries: list[Entry]) -> Entry:
    """Read the marks that `affilgraph tree` adds to a name."""
    name, id, notes = line.name, "", ""
    if found := _TREE_ID(name):
        name, id = name[: found.start()], found[1]
    if found := _TREE_NOTES(name):
        name, notes = name[: found.start()], found[0]
    if "joint" not in notes:
        cells = {"rorid": id} if len(id) == _ROR_ID_LENGTH else {}
        entries.append(Entry(line.where, tidy(name), parents, cells | {"shown_id": id}))
        return entries[-1]
    same = [one for one in entries if plain(one.name) == plain(name)]
    if len(same := [one for one in same if one.cells["shown_id"] == id] or same) != 1:
        raise InputError(
            f"{line.where}: {len(same)} units above are called {name!r}. "
            "Print the tree with --ids, or use `affilgraph export chart`."
        )
    same[0].parents += parents
    return same[0]
