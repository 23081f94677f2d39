"""Units in order of a figure."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass

from affilgraph.graph.client import Transaction
from affilgraph.graph.counting.years import Years
from affilgraph.graph.queries.metrics import (
    DECIMALS,
    figures,
    merged_into,
    tallies,
    unit_figures,
)
from affilgraph.graph.queries.results.figures import Measure, RankedUnit, Ranking
from affilgraph.graph.queries.window import Window

Scores = dict[str, float | None]


@dataclass(frozen=True)
class Field:
    """Who is ranked: the children of `parent`, or else institutions; of a place, if given."""

    parent: str | None = None
    country: str | None = None
    city: str | None = None
    umbrellas: bool = False


def ranking(
    transaction: Transaction,
    field: Field,
    years: Years,
    window: Window,
    by: Measure = "publications",
    predecessors: bool = False,
) -> Ranking:
    successors = transaction.run("counts/successors")[0]["ids"] if predecessors else []
    # Mergers move units up and remove others, so then the page may hold any of them.
    needed = Window() if successors else window
    scores, total = _scores(transaction, field, years, by, needed, kept=successors)
    beyond_the_page = total - len(scores)
    successors = [id for id in successors if id in scores]
    merged = merged_into(transaction, successors)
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
        total=len(ranks) + beyond_the_page,
        offset=window.offset,
        by=by,
        from_year=years.from_year,
        to_year=years.to_year,
    )


def largest(transaction: Transaction, field: Field, years: Years, limit: int) -> list[str]:
    scores, _ = _scores(transaction, field, years, "publications", Window(limit))
    return list(scores)


def _scores(
    transaction: Transaction,
    field: Field,
    years: Years,
    by: Measure,
    window: Window,
    kept: Sequence[str] = (),
) -> tuple[Scores, int]:
    """Highest first, up to the end of the window, and how many units are ranked in all."""
    limits = asdict(field) | years.bounds | window.bounds
    [row] = transaction.run("counts/rank", by=by, kept=kept, decimals=DECIMALS, **limits)
    return dict(row["units"]), row["total"]


def _ranks(scores: Scores) -> dict[str, int]:
    """Highest first, and unknown figures last. Equal figures share the best of their ranks."""
    known = {id: -1 if figure is None else figure for id, figure in scores.items()}
    first_with: dict[float, int] = {}
    order = sorted(known, key=known.__getitem__, reverse=True)
    return {id: first_with.setdefault(known[id], place) for place, id in enumerate(order, 1)}
