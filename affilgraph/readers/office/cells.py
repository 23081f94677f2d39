"""Names, lists and dates, however a person typed them into a cell."""

import html
import re
from collections.abc import Sequence
from contextlib import suppress
from datetime import date, timedelta
from typing import Any
from unicodedata import normalize

import orjson

from affilgraph.errors import InputError
from affilgraph.parse.parts import is_strong
from affilgraph.parse.terms import sense
from affilgraph.parse.words import words
from affilgraph.readers import values
from affilgraph.readers.named_rows import cell_list
from affilgraph.readers.syntax.columns import key

_NOTHING = re.compile(r"[\W_]*|n\.? ?a\.?|k\. ?a\.|tb[acd]|unknown|not applicable", re.I).fullmatch
_ENTITY = re.compile(r"&#?\w+;")
_OPEN_END = re.compile(
    "(to|till|until|bis)?(present|now|date|today|heute)|ongoing|current(ly)?|open(ended)?|active"
    "|permanent|indefinite|continuing|unbefristet|laufend|actual(idad)?|atual|encours|.*9999.*|0+"
).fullmatch
_YEAR = re.compile(r"(?<!\d)(1\d{3}|2[01]\d\d)(?:[01]\d[0-3]\d)?(?!\d)").search
_ACADEMIC_YEAR = re.compile(r"(\d{4}) ?/ ?(?:\d\d)?(\d\d)").fullmatch
_SHORT_YEAR = re.compile(r"(?:\d\d?[./]\d\d?[./]|(?:\d\d?[- ])?[^\W\d]{3,}[- ])(\d\d)").fullmatch
_YEARS_AHEAD = 15
"""A year of two digits may lie so far in the future. Any later one is of the last century."""
_SPREADSHEET_DAYS = re.compile(r"([1-7]\d{4})(?:\.\d+)?").fullmatch
_SPREADSHEET_EPOCH = date(1899, 12, 30)
_TOTAL = re.compile(r"(grand |sub-?)?(totals?|sum|summe|gesamt|totaal)\b(\W*|.*[:\d].*)", re.I)
_NOTE = re.compile(
    r"[*©†]|(last )?(updated|revised|modified)\b|(prepared|printed|generated|exported|compiled) "
    r"(by|on|from|at)\b|as (of|at) |page \d|(sources?|notes?|stand|quelle|date|version) ?[:\d]",
    re.IGNORECASE,
)


def tidy(cell: Any) -> str:
    """A cell as one line of text, without the NULs that pad it."""
    text = "" if cell is None else normalize("NFC", _unescaped(str(cell)))
    return " ".join(text.replace("\0", "").split())


def is_nothing(text: str) -> bool:
    """Whether a text is empty, or says so as "n/a" and "-" do."""
    return values.is_nothing(text) or bool(_NOTHING(text))


def entries(cell: Any, separators: str = ";|") -> list[str]:
    """Split a list. It is exported as JSON where an entry holds a semicolon."""
    if isinstance(cell, str):
        with suppress(orjson.JSONDecodeError):
            cell = orjson.loads(cell) if cell.startswith('["') else _unescaped(cell)
    return list(filter(None, map(tidy, cell_list(cell, separators))))


def unit_names(cell: Any) -> list[str]:
    """Split a cell that names several units, but not a name such as "Dept of Ear; Nose"."""
    if not isinstance(cell, str) or cell.startswith('["'):
        return entries(cell)
    lines = entries(cell, ";|\n")
    if len(lines) < 2 or all(map(has_keyword, lines)):
        return lines
    pieces = entries(cell)
    spelt_out = [piece for piece in pieces if " " in piece or not piece.isupper()] or pieces
    return pieces if len(set(map(has_keyword, spelt_out))) == 1 else [tidy(cell)]


def has_keyword(name: str) -> bool:
    """Whether a name has a word such as Faculty or Institut."""
    return any(is_strong(sense(word)) for word in words(name))


def looks_like_unit(name: str) -> bool:
    """Whether a name has a keyword, or only ordinary words, as "Organic Chemistry" does."""
    return has_keyword(name) or all(sense(word).known for word in words(name))


def looks_like_person(name: str) -> bool:
    """Whether a name has a few words, of which many are unknown and none is a keyword."""
    meanings = [meaning for word in words(name) if (meaning := sense(word)).terms]
    unknown = sum(not meaning.known for meaning in meanings)
    return 2 <= len(meanings) <= 3 * unknown and not any(each.label for each in meanings)


def is_remark(filled: Sequence[str], at_foot: bool) -> bool:
    """Whether a row's cells are a total or a note. `at_foot`: it is set off below the table."""
    first, *rest = filled
    if _TOTAL.fullmatch(first) and not has_keyword(first.partition(":")[0]):
        return not any(cell[0].isalpha() for cell in rest)
    is_prose = at_foot and len(first.split()) > 2 and not has_keyword(first)
    return not rest and (is_prose or bool(_NOTE.match(first)))


def years(start: str, end: str) -> tuple[int | None, int | None]:
    """Read the first and last year from two dates. Either may be open."""
    first, last = year(start), year(end, is_end=True)
    if first and last and first > last:
        raise InputError(f"the first year {first} is after the last, {last}")
    return first, last


def year(text: str, *, is_end: bool = False) -> int | None:
    """Read the year of a date in any order of day and month, or None for "ongoing"."""
    if is_nothing(text) or _OPEN_END(key(text)):
        return None
    if (found := _ACADEMIC_YEAR(text)) and (int(found[1]) + 1) % 100 == int(found[2]):
        return int(found[1]) + is_end
    if found := _YEAR(text):
        return int(found[1])
    if found := _SHORT_YEAR(text):
        latest = date.today().year + _YEARS_AHEAD
        return latest - (latest - int(found[1])) % 100
    if found := _SPREADSHEET_DAYS(text):
        return (_SPREADSHEET_EPOCH + timedelta(int(found[1]))).year
    raise InputError(f"{text!r} is not a year or a date")


def _unescaped(text: str) -> str:
    return _ENTITY.sub(lambda entity: html.unescape(entity[0]), text) if "&" in text else text
