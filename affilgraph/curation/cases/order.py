"""Orders cases by the publications that would move, times the doubt."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from affilgraph.curation.cases.strings import StringCase
from affilgraph.curation.cases.units import UnitCase
from affilgraph.curation.effects import forecast
from affilgraph.graph.client import Transaction

WEIGHED_AT_ONCE = 50

Case = StringCase | UnitCase


class Weighed(NamedTuple):
    case: Case
    publications: int
    moving: int

    @property
    def weight(self) -> float:
        return self.moving * self.case.doubt


def weightiest(
    transaction: Transaction, cases: Iterable[Case], limit: int, within: str | None
) -> list[Weighed]:
    """Find the first cases. Weighing reads publications, so it ends once no other could win."""
    waiting = sorted(cases, key=_greatest_weight, reverse=True)
    found: list[Weighed] = []
    for start in range(0, len(waiting), WEIGHED_AT_ONCE):
        if len(found) >= limit and found[limit - 1].weight >= _greatest_weight(waiting[start]):
            break
        found += weigh(transaction, waiting[start : start + WEIGHED_AT_ONCE], within)
        found.sort(key=lambda each: -each.weight)
    return found[:limit]


def weigh(
    transaction: Transaction, cases: Sequence[Case], within: str | None = None
) -> list[Weighed]:
    forecasts = forecast(transaction, (case.suspected for case in cases), within)

    def weighed(case: Case) -> Weighed:
        publications, moving, _ = forecasts[case.suspected]
        # Where an unplaced string would go is not known, so any of its publications may move.
        return Weighed(case, publications, publications if case.kind == "unplaced" else moving)

    return list(map(weighed, cases))


def _greatest_weight(case: Case) -> float:
    return case.publications * case.doubt
