"""Units in order of a figure."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass

from affilgraph.graph.client import Transaction
from affilgraph.graph.counts.years import Years
from affilgraph.query.metrics import (
    DECIMALS,
    figures,
    find_predecessors,
    tallies,
    unit_figures,
)
from affilgraph.query.results.figures import Measure, RankedUnit, Ranking
from affilgraph.query.window import Window

Scores = dict[str, float | None]

AT_MOST_THE_PUBLICATIONS = ("publications", "address_fractional", "author_fractional", "h_index")
SIZES = (512, 64, 8)
"""A ranking first looks among the institutions with at least so many publications."""


@dataclass(frozen=True)
class Scope:
    """Who is ranked: the children of `parent`, or else institutions; of a place, if given."""

    parent: str | None = None
    country: str | None = None
    city: str | None = None
    umbrellas: bool = False


def ranking(
    transaction: Transaction,
    scope: Scope,
    years: Years,
    window: Window,
    by: Measure = "publications",
    predecessors: bool = False,
) -> Ranking:
    successors = transaction.run("counts/successors")[0]["ids"] if predecessors else []
    # Mergers move units up and remove others, so then the page may hold any of them.
    is_whole = bool(successors or scope.parent or not window.limit)
    scores = _scores(transaction, scope, years, by, Window() if is_whole else window, successors)
    successors = [id for id in successors if id in scores]
    merged = find_predecessors(transaction, successors)
    recounted = tallies(transaction, successors, merged)
    for id, tally in recounted.items():
        together = figures(tally, years)
        scores[id] = together[by]
        if not together["publications"]:
            del scores[id]
    for predecessor in (each for rolled_in in merged.values() for each in rolled_in):
        scores.pop(predecessor.id, None)

    ranks = _ranks(scores)
    page = window.of(list(ranks))
    counted = tallies(transaction, page, {})
    counted |= {id: recounted[id] for id in page if id in recounted}
    rows = unit_figures(transaction, counted, merged, years)
    return Ranking(
        items=[RankedUnit(**row, rank=ranks[row["id"]]) for row in rows],
        total=len(ranks) if is_whole else _institutions(transaction, scope, years),
        offset=window.offset,
        by=by,
        from_year=years.from_year,
        to_year=years.to_year,
    )


def largest(transaction: Transaction, scope: Scope, years: Years, limit: int) -> list[str]:
    return list(_scores(transaction, scope, years, "publications", Window(limit)))


def _scores(
    transaction: Transaction,
    scope: Scope,
    years: Years,
    by: Measure,
    window: Window,
    kept: Sequence[str] = (),
) -> Scores:
    """Read the units' figures, highest first, up to the end of the window."""
    question = asdict(scope) | years.bounds | window.bounds | {"by": by, "kept": kept}

    def among_those_with(least: int) -> Scores:
        [row] = transaction.run("counts/rank", least=least, decimals=DECIMALS, **question)
        return dict(row["units"])

    # Most institutions are tiny, and need no look once the window is full of higher figures.
    if window.limit and not scope.parent and by in AT_MOST_THE_PUBLICATIONS:
        for least in SIZES:
            scores = among_those_with(least)
            if sum((score or 0) >= least for score in scores.values()) == question["end"]:
                return scores
    return among_those_with(1)


def _institutions(transaction: Transaction, scope: Scope, years: Years) -> int:
    [row] = transaction.run("counts/ranked_institutions", **asdict(scope), **years.bounds)
    return int(row["total"])


def _ranks(scores: Scores) -> dict[str, int]:
    """Rank units by figure, unknown ones last. Equal figures share the best of their ranks."""
    known = {id: -1 if figure is None else figure for id, figure in scores.items()}
    first_with: dict[float, int] = {}
    order = sorted(known, key=known.__getitem__, reverse=True)
    return {id: first_with.setdefault(known[id], place) for place, id in enumerate(order, 1)}
