"""The columns of a chart's table, and how their cells are read."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from typing import Any
from unicodedata import normalize

import orjson

from affilgraph.readers.named_rows import cell_list

COLUMNS = {
    "id": ("id", "unitid"),
    "name": ("name", "unitname", "names"),
    "other_names": ("othernames", "aliases", "acronym", "acronyms", "codes"),
    "parents": ("parentids", "parentid", "parents", "parent"),
    "parent_names": ("parentname", "parentnames", "parentunit", "partof", "belongsto"),
    "first_year": ("firstyear", "fromyear", "startyear"),
    "last_year": ("lastyear", "toyear", "endyear"),
    "domain": ("domain", "emaildomain"),
    "ror_id": ("rorid", "ror"),
    "country": ("country",),
}
"""The headers that each field may have, without case and punctuation."""


def has_column(keys: frozenset[str], *fields: str) -> bool:
    """Whether a header has a column for any of the fields."""
    return any(not keys.isdisjoint(COLUMNS[field]) for field in fields)


def text(cells: Mapping[str, Any], field: str) -> str:
    return tidy(next(_filled(cells, field), ""))


def listed(cells: Mapping[str, Any], field: str) -> list[str]:
    """The entries in all of a field's columns."""
    entries = (one for cell in _filled(cells, field) for one in cell_list(_unpacked(cell), ";|"))
    return list(filter(None, map(tidy, entries)))


def tidy(cell: Any) -> str:
    """A cell as one line of text, without the NULs that pad it."""
    text = "" if cell is None else normalize("NFC", str(cell))
    return " ".join(text.replace("\0", "").split())


def says_nothing(cells: Iterable[Any]) -> bool:
    """Whether a row is a rule or a code fence."""
    return not any(letter.isalnum() for cell in cells for letter in tidy(cell))


def _filled(cells: Mapping[str, Any], field: str) -> Iterator[Any]:
    return (cells[name] for name in COLUMNS[field] if cells.get(name) not in (None, "", []))


def _unpacked(cell: Any) -> Any:
    """A list is exported as JSON where an entry holds a semicolon."""
    if isinstance(cell, str) and cell.startswith('["'):
        with suppress(orjson.JSONDecodeError):
            return orjson.loads(cell)
    return cell
