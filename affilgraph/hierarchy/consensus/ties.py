"""Where else a unit's authors write from, and which other addresses its publications have."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping
from typing import NamedTuple

from affilgraph.hierarchy.consensus.pools import Pool
from affilgraph.hierarchy.consensus.statement import Statement

_MOST_ADDRESSES = 60
"""A name with more is several people's, and a publication with more is a consortium's."""


class Tie(NamedTuple):
    """What ties one pool to the others."""

    shares: Mapping[Pool, float]
    """Of its links' other addresses, those at or beneath each pool."""
    counts: Mapping[Pool, int]
    """The links that lead to each pool at all."""
    known: int
    """Its links that have any other address."""
    total: int


NO_TIE = Tie({}, {}, 0, 0)


class Ties:
    """Follows the links between statements, which are either authors or publications."""

    def __init__(
        self, scopes: Mapping[Statement, set[Pool]], links: Callable[[Statement], Iterable[int]]
    ) -> None:
        """`scopes` has the pools that each statement names or implies."""
        self._scopes: dict[int, list[set[Pool]]] = defaultdict(list)
        for statement, scope in scopes.items():
            for link in links(statement):
                self._scopes[link].append(scope)

    def of(self, pool: Pool, links: frozenset[int]) -> Tie:
        shares: dict[Pool, float] = defaultdict(float)
        counts: dict[Pool, int] = defaultdict(int)
        known = 0
        for link in links:
            scopes = self._scopes[link]
            if not 1 < len(scopes) <= _MOST_ADDRESSES:
                continue
            if elsewhere := [scope for scope in scopes if pool not in scope]:
                known += 1
                for scope in elsewhere:
                    for other in scope:
                        # In 64ths, whose sums are exact in any order.
                        shares[other] += 64 // len(elsewhere) / 64
                for other in set().union(*elsewhere):
                    counts[other] += 1
        return Tie(
            {other: share / known for other, share in shares.items()}, counts, known, len(links)
        )
