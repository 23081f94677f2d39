"""What passes between the strings, a hierarchy method and the graph."""

from dataclasses import dataclass, field
from hashlib import blake2b
from typing import NamedTuple


@dataclass(frozen=True, slots=True)
class Written:
    """What one string says about one institution. It depends on no other string."""

    block: str
    """Representations of one block are weighed together, and never affect another block."""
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


class Reason(NamedTuple):
    """Why one representation is a subset of another."""

    source: str
    """One of written, completed, interpolated, subset, ror, chart and curator."""
    support: int = 0
    """Distinct publications that state it."""
    first_year: int | None = None
    last_year: int | None = None


class SameAs(NamedTuple):
    """A candidate for being one unit with another representation."""

    key: str
    score: float
    """A probability. Only what is certain has 1, and holds across institutions and places."""
    reason: str


class CandidateParent(NamedTuple):
    """A representation that may hold another, though no strong evidence says so."""

    key: str
    probability: float
    share: float
    """How much of the parent's publications would rest on this estimate."""
    support: int
    reasons: tuple[str, ...]


@dataclass(slots=True)
class Resolved:
    """One wording of a unit's name in its place, with all the evidence that leads away from it."""

    key: str
    """Unique in its block, and the id of the unit that it founds: a ROR id, a chart unit's id, or
    a digest that does not depend on input order. Blocks that give one key share that unit."""
    terms: tuple[str, ...]
    """Labelled terms of the whole path, such as "university:trier"."""
    name: str
    kind: str
    variants: tuple[str, ...] = ()
    wording: str | None = None
    """Equal for namesakes, in whichever block or place."""
    expanded: bool = False
    """Its name was spelt out from an abbreviated one, and no string has it."""
    publications: int = 0
    country: str | None = None
    city_id: int | None = None
    is_located: bool = False
    """It is known to lie in that city, and not just taken to lie where its parent does."""
    is_doubtful: bool = False
    """It may be a slip, and founds no unit until a curator knows the name."""
    first_level: float | None = None
    """The probability that nothing but the institution holds it."""
    subsets: dict[str, Reason] = field(default_factory=dict)
    """By key, its cover edges. A minimal element has none."""
    candidate_parents: list[CandidateParent] = field(default_factory=list)
    same_as: list[SameAs] = field(default_factory=list)
    distinct_from: dict[str, str] = field(default_factory=dict)
    """By key, what forbids a join."""


class Placement(NamedTuple):
    """What a written representation denotes."""

    reasons: dict[str, str]
    """By the key of each resolved representation."""
    namesakes: tuple[str, ...] = ()
    """The keys of those that one of its names could equally mean."""


class Evidence(NamedTuple):
    """A method's result for one block. Its candidates may conflict, and Cypher picks among them."""

    resolved: list[Resolved]
    placements: dict[str, Placement]
    """By the id of each written representation."""


def unit_key(*identity: str) -> str:
    """Digest what a unit is known by. It is longer than a ROR id, and never taken for one."""
    return "u" + blake2b("\n".join(identity).encode(), digest_size=7).hexdigest()
