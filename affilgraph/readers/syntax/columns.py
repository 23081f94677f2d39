"""Finds a table's header, and its cells by name."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import chain
from typing import Any

from unidecode import unidecode

from affilgraph.readers.record import Broken, Record

HEADER_ROWS = 30
"""How far down a header is sought, below titles and notes."""
TITLE_ROWS = 3
"""The same for a header of one word, which further down is more likely a row's own text."""


@lru_cache(maxsize=4096)
def key(name: str) -> str:
    """A column's name without case, accents, spaces and punctuation."""
    return re.sub(r"[^a-z0-9]", "", unidecode(name).lower()) or name.strip()


@dataclass(frozen=True, slots=True)
class Layout:
    """One kind of table."""

    matches: Callable[[frozenset[str]], bool]
    """Whether a row with these keys is its header."""
    record: Callable[["Row"], Record | Broken]
    ragged: bool = False
    """Its vendor writes rows with more cells than the header has."""


class Header:
    def __init__(self, layout: Layout, cells: Sequence[Any], line: int) -> None:
        self.layout = layout
        self.line = line
        self.cells = [str(cell).strip() for cell in cells]
        self.keys = tuple(map(key, self.cells))
        self.index = {name: i for i, name in reversed(list(enumerate(self.keys)))}
        self.names: dict[str, int] = {}
        """As written, but numbered where a name is repeated or missing."""
        for i, name in enumerate(self.cells):
            self.names[f"{name} {i + 1}".strip() if name in self.names else name] = i


class Row(Mapping[str, Any]):
    """Cells by their column's name as written, or by its key through `cell` and `text`."""

    def __init__(self, header: Header, cells: Sequence[Any]) -> None:
        self.header = header
        self.cells = cells

    def cell(self, *keys: str) -> Any:
        """The first of these columns that is filled."""
        for name in keys:
            if name in self.header.index and (cell := self.at(self.header.index[name])) != "":
                return cell
        return None

    def text(self, *keys: str) -> str:
        cell = self.cell(*keys)
        return "" if cell is None else " ".join(str(cell).split())

    def at(self, index: int) -> Any:
        return self.cells[index] if 0 <= index < len(self.cells) else ""

    def __getitem__(self, name: str) -> Any:
        index = self.header.names.get(name)
        return self._surplus()[name] if index is None else self.at(index)

    def __iter__(self) -> Iterator[str]:
        return chain(self.header.names, self._surplus())

    def __len__(self) -> int:
        return len(self.header.names) + len(self._surplus())

    def _surplus(self) -> dict[str, Any]:
        """The cells beyond the header, named by their column's number."""
        width = len(self.header.cells)
        return {str(n): cell for n, cell in enumerate(self.cells[width:], width + 1) if cell != ""}


def header_among(
    rows: Iterable[tuple[int, Sequence[Any]]], layouts: Sequence[Layout]
) -> Header | None:
    """The first header. A lone word such as "Affiliations" may be the title above a wider one."""
    lone = None
    for above, (line, cells) in enumerate(rows):
        keys = frozenset(key(cell) for cell in cells if isinstance(cell, str) and len(cell) < 200)
        layout = next((layout for layout in layouts if layout.matches(keys)), None)
        if layout and len(keys - {""}) > 1:
            return Header(layout, cells, line)
        if layout and not lone and above <= TITLE_ROWS:
            lone = Header(layout, cells, line)
    return lone


def is_blank(cells: Sequence[Any]) -> bool:
    return not any(str(cell).strip() for cell in cells)
