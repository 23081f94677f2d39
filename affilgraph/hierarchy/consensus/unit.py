"""A node of an institution's hierarchy."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from hashlib import blake2b
from operator import attrgetter

from affilgraph.hierarchy.consensus.concept import Concept, Join, Statement
from affilgraph.hierarchy.consensus.families import Family
from affilgraph.hierarchy.consensus.official import Official
from affilgraph.hierarchy.consensus.path import Name
from affilgraph.hierarchy.consensus.weights import Weights, no_weights

by_key = attrgetter("key")


@dataclass(eq=False, slots=True)
class Unit:
    key: str
    family: Family | None
    """None for the institution itself."""
    parents: tuple["Unit", ...] = ()
    official: Official | None = None
    is_shared: bool = False
    """Other blocks may give the same key."""
    subject: frozenset[str] = frozenset()
    spellings: Weights[Name] = field(default_factory=no_weights)
    statements: set[Statement] = field(default_factory=set)
    """Those that name it."""
    concept: Concept | None = None
    joins: dict[Name, Join] = field(default_factory=dict)
    """For those of its spellings that are synonyms."""
    lineage: frozenset["Unit"] = field(init=False)
    """Itself and all above it."""

    def __post_init__(self) -> None:
        if len(self.parents) > 1:
            self.parents = tuple(most_specific(self.parents))
        self.lineage = frozenset({self})
        for parent in self.parents:
            self.lineage |= parent.lineage


def most_specific(units: Iterable[Unit]) -> list[Unit]:
    """Those that lie above none of the others, in order of key."""
    lowest = set(units)
    for unit in tuple(lowest):
        for parent in unit.parents:
            lowest -= parent.lineage
    return sorted(lowest, key=by_key)


def unit_key(*identity: str) -> str:
    """Longer than a ROR id, so that it is never taken for one."""
    return "u" + blake2b("\n".join(identity).encode(), digest_size=7).hexdigest()
