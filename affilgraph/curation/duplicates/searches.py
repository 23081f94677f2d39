"""Pairs of units whose search results overlap, however unlike their names are."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations

from affilgraph.curation.duplicates.rivals import Likeness, Rival, read_rivals
from affilgraph.curation.web.overlap import sim_url_base, sim_url_dist
from affilgraph.curation.web.saved import SavedResults
from affilgraph.graph.client import Transaction
from affilgraph.query.search import locate

DEPTH = 8
LEAST_OVERLAP = 0.3
"""With `DEPTH`, the paper's best setting."""
MOST_FINDERS = 5
"""A page that more names find, such as a university's home page, tells nothing about them."""


def queries_for(transaction: Transaction, rivals: Sequence[Rival]) -> dict[str, str]:
    """By id, the unit's name, followed by its institution's."""
    ids = sorted({id for rival in rivals for id in rival.institution_ids[:1]})
    names = {row["id"]: row["name"] for row in transaction.run("curation/units", ids=ids)}
    return {
        rival.id: ", ".join([rival.name, *(names[id] for id in rival.institution_ids[:1])])
        for rival in rivals
    }


def largest_queries(transaction: Transaction, within: str | None, limit: int) -> list[str]:
    """`within` is a unit's name or id."""
    rivals = read_rivals(transaction, within and locate(transaction, within))
    return list(queries_for(transaction, rivals[:limit]).values())


def alike_on_the_web(
    circle: Sequence[Rival], queries: Mapping[str, str], saved: SavedResults
) -> Iterator[Likeness]:
    results = [(saved.get(queries[rival.id]) or [])[:DEPTH] for rival in circle]
    finders = defaultdict(set)
    for position, urls in enumerate(results):
        for url in urls:
            finders[url].add(position)
    telling = {url: found for url, found in finders.items() if len(found) <= MOST_FINDERS}
    results = [[url for url in urls if url in telling] for urls in results]
    pairs = {pair for found in telling.values() for pair in combinations(sorted(found), 2)}
    for one, other in sorted(pairs):
        first, second = results[one], results[other]
        score = sim_url_dist(first, second, DEPTH)
        # Namesakes are one query, so their results prove nothing.
        if score >= LEAST_OVERLAP and queries[circle[one].id] != queries[circle[other].id]:
            reason = f"Web searches share {len({*first} & {*second})} of {DEPTH} results"
            if sim_url_base(first, second):
                reason += f", and both find {first[0]} first"
            yield Likeness(circle[one], circle[other], round(score, 3), f"{reason}.", "web")
