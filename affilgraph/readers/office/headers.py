"""Guesses from its header which field a column holds."""

import re
import tomllib
from collections.abc import Iterable, Mapping
from functools import cache
from importlib.resources import files

from affilgraph.parse.lexicon import senses
from affilgraph.parse.model import Label
from affilgraph.readers.syntax.columns import key

LEVELS = tuple(f"level{number}" for number in range(1, 10))
"""The fields of a table with a column for each level, from the top down."""
LEVEL_TITLES = {level: f"Level {number}" for number, level in enumerate(LEVELS, start=1)}

_LEVEL = re.compile(r"(?:nameof|sub|research|academic|home)?(.+?)(?:name)?(\d*)").fullmatch
_ASIDE = re.compile(r"\((?!\W*(id|code)\b).*|/.*", re.IGNORECASE)
"""As in "Start (dd/mm/yyyy)" and "School/Centre"."""
_NUMBERED = ("level", "l", "tier", "orglevel", "ebene", "niveau", "nivel", "livello")
_WHOLE = ("institution", "organisation", "organization", "institucion", "instituicao")
_NOT_UNITS = frozenset({"chair", "head", "director", "office", "bureau", "type", "author"})
"""As headers, these keywords stand for a person or a room."""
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


def known_fields(section: str, headers: Iterable[str]) -> dict[str, str]:
    """Give the field of each header that a section of `headers.toml` knows."""
    patterns = _patterns()[section]
    fitting = {
        header: [field for field, pattern in patterns.items() if pattern.fullmatch(gist)]
        for header, gist in _gists(headers).items()
    }
    return {header: fields[0] for header, fields in fitting.items() if fields}


def last_resort(section: str, headers: Iterable[str]) -> list[str]:
    return [
        header for header in headers if _patterns()["last_resort"][section].fullmatch(key(header))
    ]


def level_fields(headers: Iterable[str]) -> dict[str, str]:
    """Number the columns for levels: from left to right, unless their headers say otherwise."""
    labels = {h: label for h, gist in _gists(headers).items() if (label := level_label(gist))}
    levels = _without_sites(labels)
    ranks = {header: _RANKS[labels[header]] for header in levels if labels[header] in _RANKS}
    if len(ranks) == len(levels):
        levels.sort(key=ranks.__getitem__)
    elif list(ranks.values()) > sorted(ranks.values()):
        levels.reverse()
    return dict(zip(levels, LEVELS, strict=False))


def level_label(header: str) -> Label | None:
    """Tell which kind of unit a header names. That of a numbered level is unknown."""
    if not (found := _LEVEL(key(header))) or found[1].removesuffix("s") in _NOT_UNITS:
        return None
    if found[1] in _NUMBERED:
        return Label.UNKNOWN if found[2] else None
    if found[1] in _WHOLE:
        return Label.UNIVERSITY
    meaning = senses().get(found[1]) or senses().get(found[1].removesuffix("s"))
    return meaning.label if meaning else None


def _gists(headers: Iterable[str]) -> dict[str, str]:
    """Key headers without their asides, unless that would make two of them the same."""
    gists = {header: key(header) for header in headers}
    for header in gists:
        if (gist := key(_ASIDE.sub("", header))) and gist not in gists.values():
            gists[header] = gist
    return gists


def _without_sites(labels: Mapping[str, Label]) -> list[str]:
    """A campus is a level only before the units. After them, it says where they are."""
    levels: list[str] = []
    for header, label in labels.items():
        if label is not Label.CAMPUS or all(labels[each] is Label.UNIVERSITY for each in levels):
            levels.append(header)
    return levels


@cache
def _patterns() -> dict[str, dict[str, re.Pattern[str]]]:
    sections = tomllib.loads(files(__package__).joinpath("headers.toml").read_text("utf-8"))
    words = sections.pop("words")

    def spelt_out(pattern: str) -> str:
        return re.sub(r"<(\w+)>", lambda word: spelt_out(words[word[1]]), pattern)

    return {
        name: {field: re.compile(spelt_out(pattern)) for field, pattern in section.items()}
        for name, section in sections.items()
    }
