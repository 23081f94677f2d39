"""A written representation, decoded for weighing."""

from collections.abc import Iterable
from dataclasses import dataclass

from affilgraph.hierarchy.consensus.path import Name
from affilgraph.hierarchy.model import Observed


@dataclass(eq=False, slots=True)
class Statement:
    observed: Observed
    names: tuple[Name, ...]
    domains: tuple[str, ...] = ()
    city_id: int | None = None
    site: int | None = None
    """The town of its site or campus, if the institution has one there."""
    weight: int = 0
    """Its publications."""

    def __post_init__(self) -> None:
        self.weight = len(self.observed.publications) or 1


def weight_of(statements: Iterable[Statement]) -> int:
    return sum([statement.weight for statement in statements])
