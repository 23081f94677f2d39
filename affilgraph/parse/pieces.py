"""The pieces into which a string is cut, before it is known which are names and which places."""

import re
from dataclasses import dataclass, field
from enum import Enum, auto
from functools import lru_cache
from typing import NamedTuple

from affilgraph.parse.lexicon import ROLES
from affilgraph.parse.model import Label, Part
from affilgraph.parse.parts import read_part
from affilgraph.parse.places import Reading
from affilgraph.parse.terms import sense
from affilgraph.parse.words import words

_OPENS_WITH_ACRONYM = re.compile(r"[A-Z]{3,}(?:[ -][A-Z][a-z]|/[A-Z])").match
_GEOGRAPHICAL = ROLES["geographical"]
_WELL_KNOWN_TOWN = 20_000


class Kind(Enum):
    NAME = auto()
    """Has a keyword or a laboratory code."""
    SUBJECT = auto()
    """Ordinary words without a keyword, such as "Wood Biology"."""
    ACRONYM = auto()
    BARE = auto()
    """Proper words: a town, a district or a company."""
    PLACE = auto()
    """Shown to be a place by a postcode or another place beside it."""
    POSTCODE = auto()
    STREET = auto()
    SITE = auto()
    """A park, district or building: a name only if the string opens with it."""


@dataclass(slots=True, eq=False)
class Piece:
    """Shared by all the strings that hold it, so never changed."""

    kind: Kind
    start: int
    """Within its chunk."""
    text: str
    part: Part | None = None
    """Its reading as a name, if it can be one."""
    places: tuple[Reading, ...] = ()
    coordinated: bool = False
    """Stands after "and"."""
    label: Label | None = field(init=False)
    """None where it is likelier a place than a name."""
    closes_address: bool = field(init=False)

    def __post_init__(self) -> None:
        is_place = self.places and (
            self.kind is not Kind.SUBJECT or any(map(_is_known, self.places))
        )
        self.label = self.part.label if self.part and not is_place else None
        self.closes_address = (
            any(map(_is_last, self.places)) if self.places else self.kind is Kind.POSTCODE
        )


class Span(NamedTuple):
    """A piece at its position in the whole string."""

    piece: Piece
    start: int
    separator: str
    """The punctuation before it: "" within a chunk."""

    @property
    def end(self) -> int:
        return self.start + len(self.piece.text)


def name_piece(
    text: str, start: int = 0, places: tuple[Reading, ...] = (), *, coordinated: bool = False
) -> Piece:
    part = read_part(text)
    return Piece(_kind(part), start, text, part, places, coordinated)


@lru_cache(maxsize=1 << 15)
def place_piece(text: str, start: int, places: tuple[Reading, ...] = ()) -> Piece:
    """One object for one town, whatever postcode stands beside it, so that it is located once."""
    return Piece(Kind.PLACE, start, text, places=places)


def _kind(part: Part) -> Kind:
    if part.label is not Label.UNKNOWN:
        return Kind.NAME
    if part.acronyms and len(part.acronyms) >= len(part.terms):
        return Kind.ACRONYM
    senses = [meaning for meaning in map(sense, words(part.text)) if meaning.terms]
    subjects = sum(s.known and s.terms[-1] not in _GEOGRAPHICAL for s in senses)
    if subjects and 3 * subjects >= len(senses):
        return Kind.SUBJECT
    return Kind.ACRONYM if _OPENS_WITH_ACRONYM(part.text) else Kind.BARE


def _is_known(place: Reading) -> bool:
    return place.kind != "city" or place.population > _WELL_KNOWN_TOWN


def _is_last(place: Reading) -> bool:
    """Whether an address usually ends with such a place."""
    if place.kind == "country":
        return place.form != "code"
    return place.kind == "subdivision" and place.country == "US"
