"""Units that may be duplicates, and units whose faculty is unknown or only likely."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from affilgraph.curation.duplicates.blocking import ComparedUnit
from affilgraph.curation.duplicates.detection import find_duplicates
from affilgraph.curation.effects import Move
from affilgraph.curation.history import History
from affilgraph.curation.results import Source
from affilgraph.curation.web.saved import SavedResults
from affilgraph.graph.client import Row, Transaction
from affilgraph.settings import Settings


class Lead(NamedTuple):
    """A candidate whose unit has not been looked up yet."""

    id: str
    score: float
    source: Source
    reason: str
    linked: bool = False


@dataclass(frozen=True, eq=False)
class UnitCase:
    kind: Literal["duplicate", "likely"]
    unit_id: str
    publications: int
    reason: str
    leads: Sequence[Lead]
    """Best first."""
    doubt: float
    suspected: Move
    """The correction that is due if the doubt is borne out."""


def joined(leads: Iterable[Lead]) -> list[Lead]:
    """The first for each unit, with the reasons that other sources add."""
    by_unit: dict[str, Lead] = {}
    for lead in leads:
        first = by_unit.setdefault(lead.id, lead)
        if lead.source != first.source and lead.reason not in first.reason:
            by_unit[lead.id] = first._replace(reason=f"{first.reason} {lead.reason}")
    return list(by_unit.values())


def duplicate_cases(
    transaction: Transaction, units: list[ComparedUnit], settings: Settings, history: History
) -> Iterator[UnitCase]:
    saved = SavedResults(settings)
    for unit, pairs in find_duplicates(transaction, units, saved, _kept_apart(history)):
        best, *_ = leads = joined(Lead(p.second.id, p.score, p.source, p.reason) for p in pairs)
        merge = Move(unit.id, best.id)
        yield UnitCase(
            "duplicate", unit.id, unit.publications, best.reason, leads, best.score, merge
        )


def suggestion_cases(transaction: Transaction, ids: Sequence[str]) -> Iterator[UnitCase]:
    """Make cases of floating and likely units, which must have a suggested faculty."""
    return map(_of_suggestions, transaction.run("curation/suggestions", ids=ids))


def _of_suggestions(unit: Row) -> UnitCase:
    best, *_ = leads = [
        Lead(id, probability, "likely", _sentence(reasons), id == unit["likely_id"])
        for id, probability, reasons in unit["suggestions"]
    ]
    if unit["likely_id"]:
        reason = "Few strings or none name its parent, so it counts for the likeliest."
        doubt, target = 1 - best.score, unit["institution_id"]
    else:
        reason = "Few strings or none name its parent, and none is likely enough to count it."
        doubt, target = min(1, sum(lead.score for lead in leads)), best.id
    move = Move(unit["id"], target)
    return UnitCase("likely", unit["id"], unit["publications"], reason, leads, doubt, move)


def _kept_apart(history: History) -> set[frozenset[str]]:
    pairs = set()
    for decision in history.standing:
        if decision.action == "separate":
            pairs.add(frozenset(history.keys(decision)))
            pairs.add(frozenset(anchor.id for anchor in decision.anchors))
        elif decision.action == "split":
            pairs.add(frozenset({history.keys(decision)[0], decision.new_unit_id}))
    return pairs


def _sentence(text: str) -> str:
    return f"{text[:1].upper()}{text[1:]}."
