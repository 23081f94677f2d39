"""What passes between the strings, a hierarchy method and the graph."""

from dataclasses import dataclass
from typing import NamedTuple

LIKELY = "likely"
"""The source of an edge that nothing states, to the faculty that most likely holds a unit."""


@dataclass(frozen=True, slots=True)
class Written:
    """What one string says about one institution. It depends on no other string."""

    block: str
    """Representations of one block are resolved together, and never affect another block."""
    path: str
    """Compact JSON that only the method reads. Strings that say the same share it."""
    caption: str
    """The path for people to read. It follows from `block` and `path`."""


class Observed(NamedTuple):
    """A written representation with its use in the graph."""

    id: str
    path: str
    publications: frozenset[int]
    """Opaque numbers, for counting distinct publications. Their values mean nothing."""
    first_year: int | None = None
    last_year: int | None = None
    authors: frozenset[int] = frozenset()
    """A number for each family name with its first initial, where files say who has the address."""


class Resolved(NamedTuple):
    """A normalised, completed or interpolated representation: an element of the subset order."""

    key: str
    """Unique in its block, and the id of the unit that it founds: a ROR id, a chart unit's id, or
    a digest that does not depend on input order. Blocks that give one key share that unit."""
    features: frozenset[str]
    """The set that is ordered. A unit's features include those of all above it in the block."""
    terms: tuple[str, ...]
    """Labelled terms of the whole path, such as "university:trier", for superset queries."""
    name: str
    kind: str
    variants: tuple[str, ...] = ()
    country: str | None = None
    city_id: int | None = None
    wording: str = ""
    """Equal for namesakes, in whichever block or place."""
    expanded: bool = False
    """Its name was spelt out from an abbreviated one, and no string has it."""


class Evidence(NamedTuple):
    """Why two representations are one unit."""

    reason: str
    score: float
    """From 0 to 1. Only what is certain has 1, and holds across institutions and places."""


class Synonym(NamedTuple):
    """Another name of a unit: a representation of its own, beneath the same parents."""

    resolved: Resolved
    """Its terms are only those of its own name."""
    same_as: str
    """The key of the unit, or of another synonym of it."""
    evidence: Evidence


class Lookalike(NamedTuple):
    """Two units that their names alone would have made one."""

    key: str
    other: str
    evidence: Evidence | None
    objection: str | None
    """What forbids the join. None where it is only their places that differ."""


class Reason(NamedTuple):
    """Why one resolved representation lies directly beneath another."""

    source: str
    """One of written, completed, interpolated, subset, ror, chart, curator and likely."""
    support: int
    """Distinct publications that state it."""
    first_year: int | None = None
    last_year: int | None = None
    probability: float | None = None
    reasons: tuple[str, ...] | None = None
    """In words. Only a likely edge has these, and a probability."""


class Suggestion(NamedTuple):
    """A faculty that may hold a floating unit."""

    faculty: str
    """Its key."""
    probability: float
    reasons: tuple[str, ...]


class Placement(NamedTuple):
    """A written representation denotes a resolved one. It may denote several, or none."""

    observed_id: str
    key: str
    reason: str
    synonym: str | None = None
    """The key of the synonym by which it names that unit."""
    candidates: tuple[str, ...] = ()
    """For an ambiguous one, the units beneath `key` that it could mean."""


class Resolution(NamedTuple):
    """A method's result for one block."""

    resolved: tuple[Resolved, ...]
    placements: tuple[Placement, ...]
    reasons: dict[tuple[str, str], Reason]
    """By the keys of child and parent, for the cover edges of the features."""
    synonyms: tuple[Synonym, ...] = ()
    lookalikes: tuple[Lookalike, ...] = ()
