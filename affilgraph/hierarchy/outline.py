"""A block's hierarchy with its edges made explicit, as it goes into the graph."""

from collections import defaultdict
from dataclasses import dataclass
from typing import Self

from affilgraph.hierarchy.model import Reason, Resolution, Resolved
from affilgraph.hierarchy.order import covers

UNEXPLAINED = Reason(source="subset", support=0)


@dataclass(slots=True)
class Outline:
    """Whatever outranks the method, such as a curator's decision, changes this in place."""

    resolved: dict[str, Resolved]
    """By key."""
    parents: dict[str, dict[str, Reason]]
    """For every key of `resolved`, the keys directly above it. They form no cycle."""
    places: dict[str, dict[str, str]]
    """By the id of a written representation, the keys that it denotes, each with the reason."""

    @classmethod
    def of(cls, resolution: Resolution) -> Self:
        resolved = {element.key: element for element in resolution.resolved}
        above = covers({key: element.features for key, element in resolved.items()})
        parents = {
            key: {parent: resolution.reasons.get((key, parent), UNEXPLAINED) for parent in keys}
            for key, keys in above.items()
        }
        places: dict[str, dict[str, str]] = defaultdict(dict)
        for placement in resolution.placements:
            places[placement.observed_id].setdefault(placement.key, placement.reason)
        return cls(resolved, parents, dict(places))
