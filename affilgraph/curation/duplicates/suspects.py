"""Each unit that may be a duplicate, with the units that it may be merged into."""

from collections import defaultdict
from collections.abc import Container, Iterator
from typing import NamedTuple

from affilgraph.curation.duplicates.names import alike_by_name
from affilgraph.curation.duplicates.rivals import Likeness, Rival, circles, could_be_one
from affilgraph.curation.duplicates.searches import alike_on_the_web, queries_for
from affilgraph.curation.web.saved import SavedResults
from affilgraph.graph.client import Transaction


class Suspect(NamedTuple):
    unit: Rival
    pairs: list[Likeness]
    """Best first, each with the unit as its `first`."""


def find_suspects(
    transaction: Transaction,
    rivals: list[Rival],
    saved: SavedResults,
    kept_apart: Container[frozenset[str]],
) -> list[Suspect]:
    """Largest first."""
    queries = queries_for(transaction, rivals) if saved else {}

    def alike() -> Iterator[Likeness]:
        for circle in circles(rivals):
            yield from alike_by_name(circle)
            if saved:
                yield from alike_on_the_web(circle, queries, saved)

    pairs: dict[str, list[Likeness]] = defaultdict(list)
    for pair in alike():
        lesser, greater = sorted(pair[:2], key=lambda rival: rival.standing)
        if could_be_one(lesser, greater) and frozenset({lesser.id, greater.id}) not in kept_apart:
            pairs[lesser.id].append(pair._replace(first=lesser, second=greater))
    return [
        Suspect(rival, sorted(pairs[rival.id], key=_merit)) for rival in rivals if rival.id in pairs
    ]


def _merit(pair: Likeness) -> tuple[float, int, str]:
    return -pair.score, -pair.second.publications, pair.second.id
