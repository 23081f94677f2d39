"""Each unit that may be a duplicate, with the units that it may be merged into."""

from collections import defaultdict
from collections.abc import Container, Iterator
from typing import NamedTuple

from affilgraph.curation.duplicates.blocking import ComparedUnit, SimilarPair, blocks, could_be_one
from affilgraph.curation.duplicates.lookalikes import pairs_by_name
from affilgraph.curation.duplicates.searches import pairs_by_web_results, queries_for
from affilgraph.curation.duplicates.twins import pairs_with_records
from affilgraph.curation.web.saved import SavedResults
from affilgraph.graph.client import Transaction


class Duplicate(NamedTuple):
    unit: ComparedUnit
    pairs: list[SimilarPair]
    """Best first, each with the unit as its `first`."""


def find_duplicates(
    transaction: Transaction,
    units: list[ComparedUnit],
    saved: SavedResults,
    kept_apart: Container[frozenset[str]],
) -> list[Duplicate]:
    """Find the units that resemble another by name or by web results, largest first."""
    queries = queries_for(transaction, units) if saved else {}

    def alike() -> Iterator[SimilarPair]:
        yield from pairs_by_name(transaction, units)
        for block in blocks(units) if saved else ():
            yield from pairs_by_web_results(block, queries, saved)

    pairs: dict[str, list[SimilarPair]] = defaultdict(list)
    for pair in alike():
        lesser, greater = sorted(pair[:2], key=lambda unit: unit.merge_priority)
        if could_be_one(lesser, greater) and frozenset({lesser.id, greater.id}) not in kept_apart:
            pairs[lesser.id].append(pair._replace(first=lesser, second=greater))
    # The linker has weighed the place already, and a twin is often a second campus.
    for pair in pairs_with_records(transaction, units):
        is_new = all(known.second.id != pair.second.id for known in pairs.get(pair.first.id, ()))
        if is_new and frozenset({pair.first.id, pair.second.id}) not in kept_apart:
            pairs[pair.first.id].append(pair)
    return [
        Duplicate(unit, sorted(pairs[unit.id], key=_best_first))
        for unit in units
        if unit.id in pairs
    ]


def _best_first(pair: SimilarPair) -> tuple[float, int, str]:
    return -pair.score, -pair.second.publications, pair.second.id
