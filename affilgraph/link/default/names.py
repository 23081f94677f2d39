"""The names under which an organisation is looked for."""

import re
from collections.abc import Iterator
from enum import IntEnum
from typing import NamedTuple

from affilgraph.link.default.tokens import read_tokens
from affilgraph.link.organization import Name, Organization

_QUALIFIER = re.compile(r"\s*\(([^()]*)\)$")
_ACRONYM = re.compile(r"\S*[A-Z]\S*[A-Z]\S*")
_LONGEST_NAME = 24


class Kind(IntEnum):
    DISPLAY = 0
    LABEL = 1
    ALIAS = 2
    ACRONYM = 3


class Form(NamedTuple):
    """One way to write one of an organisation's names."""

    name: str
    kind: Kind
    terms: tuple[str, ...]
    """Each once, in the order written."""
    words: tuple[str, ...]


def forms(organization: Organization) -> Iterator[Form]:
    """The distinct forms of an organisation's names."""
    seen = set()
    others = (name for name in organization.names if name.value != organization.name)
    for name in [Name(organization.name, ("ror_display",)), *sorted(others, key=_kind)]:
        written: dict[str, str] = {}
        for token in read_tokens(as_written(name.value, organization)):
            written.setdefault(token.term, token.word)
        words = tuple(written.values())
        if 0 < len(words) <= _LONGEST_NAME and words not in seen:
            seen.add(words)
            yield Form(name.value, _kind(name), tuple(written), words)


def as_written(name: str, organization: Organization) -> str:
    """A name without the country or acronym that ROR adds, as in "Siemens (Germany)"."""
    qualifier = _QUALIFIER.search(name)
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
