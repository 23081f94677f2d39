"""Units in order of a figure."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass

from affilgraph.graph.client import Row
from affilgraph.query.counts import Counts
from affilgraph.query.coverage import DECIMALS
from affilgraph.query.metrics import (
    figures,
    find_predecessors,
    tallies,
    unit_figures,
    with_predecessors,
)
from affilgraph.query.results.figures import Measure, RankedUnit, Ranking
from affilgraph.query.subtree import Descendants
from affilgraph.query.window import Window
from affilgraph.streams import batches

Scores = dict[str, float | None]

AT_MOST_THE_PUBLICATIONS = ("publications", "address_fractional", "author_fractional", "h_index")
SIZES = (512, 64, 8)
"""A ranking first looks among the institutions with at least so many publications."""
COUNTED_AT_ONCE = 25


@dataclass(frozen=True)
class Scope:
    """Who is ranked: the children of `parent`, or else institutions; of a place, if given."""

    parent: str | None = None
    country: str | None = None
    city: str | None = None
    umbrellas: bool = False


def ranking(
    counts: Counts,
    scope: Scope,
    window: Window,
    by: Measure = "publications",
    predecessors: bool = False,
) -> Ranking:
    transaction, years = counts.transaction, counts.years
    successors = transaction.run("counts/successors")[0]["ids"] if predecessors else []
    # Mergers move units up and remove others, so then the page may hold any of them.
    is_whole = bool(successors or scope.parent or not window.limit)
    scores = _scores(counts, scope, by, Window() if is_whole else window, successors)
    successors = [id for id in successors if id in scores]
    merged = find_predecessors(transaction, successors)
    recounted = tallies(counts, successors, merged)
    for id, tally in recounted.items():
        together = figures(tally, years)
        scores[id] = together[by]
        if not together["publications"]:
            del scores[id]
    for predecessor in (each for rolled_in in merged.values() for each in rolled_in):
        scores.pop(predecessor.id, None)

    ranks = _ranks(scores)
    page = window.of(list(ranks))
    counted = tallies(counts, page, {})
    counted |= {id: recounted[id] for id in page if id in recounted}
    rows = unit_figures(counts, counted, merged)
    return Ranking(
        items=[RankedUnit(**row, rank=ranks[row["id"]]) for row in rows],
        total=len(ranks) if is_whole else _institutions(counts, scope),
        offset=window.offset,
        by=by,
        from_year=years.from_year,
        to_year=years.to_year,
        filters=counts.filters(with_predecessors(page, merged)),
    )


def largest(counts: Counts, scope: Scope, limit: int) -> list[str]:
    return list(_scores(counts, scope, "publications", Window(limit)))[:limit]


def _scores(
    counts: Counts, scope: Scope, by: Measure, window: Window, kept: Sequence[str] = ()
) -> Scores:
    """Return the units' figures, highest first, at least up to the end of the window."""
    if counts.selection.is_stored:
        return _stored_scores(counts, scope, by, window, kept)
    if scope.parent:
        children = counts.describe(Descendants(counts, scope.parent).children())
        units = [unit for unit in children if _lies_in(unit, scope)]
        return _fresh_scores(counts, units, by, kept)

    # Filters can only lower an institution's figures, but for the mean.
    bounds = _stored_scores(counts, scope, by, Window(), kept)
    units, scores = [], Scores()
    for ids in batches(bounds, COUNTED_AT_ONCE if window.limit else len(bounds) + 1):
        best_to_come = bounds[ids[0]] or 0
        settled = sum((score or 0) > best_to_come for score in scores.values())
        if by != "mean_citations" and settled >= window.bounds["end"]:
            break
        units += counts.describe(ids, with_context=False)
        scores |= _fresh_scores(counts, units[-len(ids) :], by, kept)
    return _fresh_scores(counts, units, by, kept)


def _lies_in(unit: Row, scope: Scope) -> bool:
    city = (unit["city"] or "").lower()
    return scope.country in (None, unit["country"]) and (scope.city or city).lower() == city


def _fresh_scores(counts: Counts, units: list[Row], by: Measure, kept: Sequence[str]) -> Scores:
    names = {u["id"]: u["name"] for u in units if u["publications"] or u["id"] in kept}
    scores = {id: figures(tally, counts.years)[by] for id, tally in counts.tallies(names).items()}
    order = sorted(scores, key=lambda id: (scores[id] is None, -(scores[id] or 0), names[id], id))
    return {id: scores[id] for id in order}


def _stored_scores(
    counts: Counts, scope: Scope, by: Measure, window: Window, kept: Sequence[str] = ()
) -> Scores:
    """Read the units' unfiltered figures, highest first, up to the end of the window."""
    question = asdict(scope) | window.bounds | {"by": by, "kept": kept}

    def among_those_with(least: int) -> Scores:
        [row] = counts.run("counts/rank", least=least, decimals=DECIMALS, **question)
        return dict(row["units"])

    # Most institutions are tiny, and need no look once the window is full of higher figures.
    if window.limit and not scope.parent and by in AT_MOST_THE_PUBLICATIONS:
        for least in SIZES:
            scores = among_those_with(least)
            if sum((score or 0) >= least for score in scores.values()) == question["end"]:
                return scores
    return among_those_with(1)


def _institutions(counts: Counts, scope: Scope) -> int:
    if counts.selection.types or counts.selection.max_addresses:
        ids = list(_stored_scores(counts, scope, "publications", Window()))
        types = counts.vendors_types()
        [row] = counts.run("counts/publishing_units", ids=ids, document_types=types)
    else:
        [row] = counts.run("counts/ranked_institutions", **asdict(scope))
    return int(row["total"])


def _ranks(scores: Scores) -> dict[str, int]:
    """Rank units by figure, unknown ones last. Equal figures share the best of their ranks."""
    known = {id: -1 if figure is None else figure for id, figure in scores.items()}
    first_with: dict[float, int] = {}
    order = sorted(known, key=known.__getitem__, reverse=True)
    return {id: first_with.setdefault(known[id], place) for place, id in enumerate(order, 1)}
