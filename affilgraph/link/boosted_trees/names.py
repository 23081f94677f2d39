"""The names under which an organisation is looked for, as terms."""

import re
from collections.abc import Iterable
from enum import IntEnum
from typing import NamedTuple

from affilgraph.link.boosted_trees.tokens import Token, read_tokens
from affilgraph.parse.model import Label
from affilgraph.parse.terms import sense
from affilgraph.ror.organization import Name, Organization

_QUALIFIER = re.compile(r"\s*\(([^()]*)\)$")
_ACRONYM = re.compile(r"\S*[A-Z]\S*[A-Z]\S*")
LONGEST_NAME = 24


class Kind(IntEnum):
    DISPLAY = 0
    LABEL = 1
    ALIAS = 2
    ACRONYM = 3
    SHORTENED = 4
    """Without its subtitle, or without the name of the body that it belongs to."""
    INITIALS = 5
    """As in "UC Davis"."""
    CODE = 6
    BY_CITY = 7
    """As in "University of Mainz", for a university that bears its city's name among others."""
    CAMPUS = 8
    """As in "University of Colorado, Aurora", whatever the campus there is called."""
    RESPELT = 9
    """With its city's present name, or with initials spelt out."""
    PLAIN = 10
    """Without an ornament such as "Pontifical"."""
    OPENING = 11
    """Its first words, as in "Universidad Michoacana"."""
    UNPLACED = 12
    """Without the city that ends it, as in "Washington University"."""
    NUMBERED = 13
    """As in "Université Paris 9"."""
    SCHOOL = 14
    """As in "Aston Business School", for the university."""


GUESSED = Kind.PLAIN
"""From this kind on, a form counts only where all its words stand in one segment."""


class Form(NamedTuple):
    """One way to write one of an organisation's names."""

    name: str
    kind: Kind
    terms: tuple[str, ...]
    """Each once, in the order written."""
    words: tuple[str, ...]


def listed_forms(organization: Organization) -> list[Form]:
    """Read the names that ROR lists."""
    others = sorted((_kind(n), n.value) for n in organization.names if n.value != organization.name)
    return distinct(
        form_of(name, kind, read_tokens(_as_written(name, organization)))
        for kind, name in [(Kind.DISPLAY, organization.name), *others]
        # "CHU" is read as its words, and the city tells which one is meant.
        if kind is not Kind.ACRONYM or sense(name.lower()).label is not Label.HOSPITAL
    )


def form_of(name: str, kind: Kind, tokens: Iterable[Token]) -> Form:
    written: dict[str, str] = {}
    is_acronym = kind is Kind.ACRONYM  # "IST" is not the abbreviation of "Istituto"
    for token in tokens:
        written.setdefault(token.word if is_acronym else token.term, token.word)
    return Form(name, kind, tuple(written), tuple(written.values()))


def distinct(forms: Iterable[Form]) -> list[Form]:
    first: dict[tuple[str, ...], Form] = {}
    for form in forms:
        if 0 < len(form.terms) <= LONGEST_NAME:
            first.setdefault(form.words, form)
    return list(first.values())


def _as_written(name: str, organization: Organization) -> str:
    """A name without the country or acronym that ROR adds, as in "Siemens (Germany)"."""
    qualifier = _QUALIFIER.search(name) if name.endswith(")") else None
    if qualifier and (
        "company" in organization.types
        or _ACRONYM.fullmatch(qualifier[1])
        or any(site.country_name == qualifier[1] for site in organization.sites)
    ):
        return name[: qualifier.start()] or name
    return name


def _kind(name: Name) -> Kind:
    if "ror_display" in name.types:
        return Kind.DISPLAY
    if "acronym" in name.types:
        return Kind.ACRONYM
    return Kind.LABEL if "label" in name.types else Kind.ALIAS
