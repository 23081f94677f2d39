"""Pairs of units whose search results overlap, however unlike their names are."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations

from affilgraph.curation.duplicates.blocking import ComparedUnit, SimilarPair, read_compared_units
from affilgraph.curation.web.overlap import sim_url_base, sim_url_dist
from affilgraph.curation.web.saved import SavedResults
from affilgraph.graph.client import Transaction
from affilgraph.query.search import locate

DEPTH = 8
LEAST_OVERLAP = 0.3
"""With `DEPTH`, the paper's best setting."""
MOST_NAMES_PER_PAGE = 5
"""A page that more names find, such as a university's home page, tells nothing about them."""


def queries_for(transaction: Transaction, units: Sequence[ComparedUnit]) -> dict[str, str]:
    """Build each unit's web query, by its id: its name, followed by its institution's."""
    ids = sorted({id for unit in units for id in unit.institution_ids[:1]})
    names = {row["id"]: row["name"] for row in transaction.run("curation/units", ids=ids)}
    return {
        unit.id: ", ".join([unit.name, *(names[id] for id in unit.institution_ids[:1])])
        for unit in units
    }


def largest_queries(transaction: Transaction, within: str | None, limit: int) -> list[str]:
    """Build the web queries of the largest units, `within` a unit's name or id if given."""
    units = read_compared_units(transaction, within and locate(transaction, within))
    return list(queries_for(transaction, units[:limit]).values())


def pairs_by_web_results(
    block: Sequence[ComparedUnit], queries: Mapping[str, str], saved: SavedResults
) -> Iterator[SimilarPair]:
    results = [(saved.get(queries[unit.id]) or [])[:DEPTH] for unit in block]
    found_by = defaultdict(set)
    for position, urls in enumerate(results):
        for url in urls:
            found_by[url].add(position)
    distinctive = {
        url: found for url, found in found_by.items() if len(found) <= MOST_NAMES_PER_PAGE
    }
    results = [[url for url in urls if url in distinctive] for urls in results]
    pairs = {pair for found in distinctive.values() for pair in combinations(sorted(found), 2)}
    for one, other in sorted(pairs):
        first, second = results[one], results[other]
        score = sim_url_dist(first, second, DEPTH)
        # Namesakes are one query, so their results prove nothing.
        if score >= LEAST_OVERLAP and queries[block[one].id] != queries[block[other].id]:
            reason = f"Web searches share {len({*first} & {*second})} of {DEPTH} results"
            if sim_url_base(first, second):
                reason += f", and both find {first[0]} first"
            yield SimilarPair(block[one], block[other], round(score, 3), f"{reason}.", "web")
