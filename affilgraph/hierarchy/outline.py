"""A block's representations with their subset edges and evidence, as they go into the graph."""

from collections import defaultdict
from dataclasses import dataclass, field
from typing import Self

from affilgraph.hierarchy.model import Lookalike, Reason, Resolution, Resolved, Suggestion, Synonym
from affilgraph.hierarchy.order import covers

UNEXPLAINED = Reason(source="subset", support=0)


@dataclass(slots=True)
class Outline:
    """Whatever outranks the method, such as a curator's decision, changes this in place."""

    resolved: dict[str, Resolved]
    """By key, the main representation of each unit."""
    parents: dict[str, dict[str, Reason]]
    """For every key of `resolved`, the keys directly above it. They form no cycle."""
    places: dict[str, dict[str, str]]
    """By the id of a written representation, the units that it denotes, each with the reason."""
    synonyms: dict[str, Synonym] = field(default_factory=dict)
    """By key."""
    synonyms_used: dict[str, list[str]] = field(default_factory=dict)
    """By the id of a written representation, the synonyms by which it names its units."""
    candidates: dict[str, tuple[str, ...]] = field(default_factory=dict)
    """By the id of an ambiguous written representation, the units that it could mean."""
    lookalikes: list[Lookalike] = field(default_factory=list)
    suggestions: dict[str, list[Suggestion]] = field(default_factory=dict)
    """By the key of a floating or likely unit, the likeliest faculty first."""

    @classmethod
    def of(cls, resolution: Resolution) -> Self:
        resolved = {element.key: element for element in resolution.resolved}
        above = covers({key: element.features for key, element in resolved.items()})
        parents = {
            key: {parent: resolution.reasons.get((key, parent), UNEXPLAINED) for parent in keys}
            for key, keys in above.items()
        }
        places: dict[str, dict[str, str]] = defaultdict(dict)
        used = defaultdict(list)
        candidates = {}
        for id, key, reason, synonym, meant in resolution.placements:
            places[id].setdefault(key, reason)
            if synonym:
                used[id].append(synonym)
            if meant:
                candidates[id] = meant
        synonyms = {each.resolved.key: each for each in resolution.synonyms}
        lookalikes = list(resolution.lookalikes)
        return cls(resolved, parents, dict(places), synonyms, dict(used), candidates, lookalikes)

    def unit_of(self, key: str) -> str:
        """Follow a synonym's key to that of its unit. Any other key stands for itself."""
        while synonym := self.synonyms.get(key):
            key = synonym.same_as
        return key
