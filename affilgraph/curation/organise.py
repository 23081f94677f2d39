"""An institution's faculties beside its loose units, and the acceptance of their suggestions."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Annotated, NamedTuple

from pydantic import Field

from affilgraph.curation.candidates import candidates_of, proposals_of
from affilgraph.curation.cases.units import UnitCase, duplicate_cases, suggestion_cases
from affilgraph.curation.duplicates.blocking import read_compared_units
from affilgraph.curation.history import History
from affilgraph.curation.levels import Levels, Member, read_levels
from affilgraph.curation.results import Candidate, Faculty, LooseUnit, Organisation
from affilgraph.decisions.requests import Merge, Move, Request, Signed
from affilgraph.errors import ConflictError
from affilgraph.graph.client import Transaction
from affilgraph.ingest.context import Context
from affilgraph.query.counts import Counts
from affilgraph.query.options import Placeholder
from affilgraph.query.results.units import UnitName
from affilgraph.query.search import locate
from affilgraph.query.window import Window
from affilgraph.settings import Settings

MOST_SUGGESTIONS = 3

Confidence = Annotated[float, Field(ge=0, le=1)]
MinConfidence = Annotated[
    Confidence | None,
    Placeholder("SCORE"),
    Field(description="Only units whose best suggestion scores at least this."),
]


class Acceptance(Signed):
    min_confidence: Confidence = Field(examples=[0.8])


class _Loose(NamedTuple):
    unit: Member
    moves: UnitCase | None
    merges: UnitCase | None

    def best(self, least: float) -> UnitCase | None:
        """Give the case with the best suggestion, if that scores enough. A move wins a tie."""
        cases = [case for case in (self.moves, self.merges) if case]
        best = max(cases, key=lambda case: case.leads[0].score, default=None)
        return best if best and best.leads[0].score >= least else None


def organisation(
    transaction: Transaction,
    context: Context,
    settings: Settings,
    institution: str,
    window: Window,
    *,
    min_confidence: MinConfidence = None,
) -> Organisation:
    """List an institution's faculties, and its floating and likely units with their suggestions."""
    levels = read_levels(transaction, id := locate(transaction, institution))
    merges = _duplicates(transaction, context, settings, id)
    loose = _with_suggestions(transaction, levels, merges)
    if min_confidence is not None:
        loose = [each for each in loose if each.best(min_confidence)]
    counts = Counts(transaction)
    return Organisation(
        institution=UnitName(id=id, name=levels.institution.name),
        publications=levels.institution.publications,
        placed=sum(counts.tallies([id])[id].year_placed),
        in_faculties=_in_faculties(counts, id),
        surely_in_faculties=_in_faculties(counts.changed(likely=False), id),
        faculties=_describe_faculties(counts, levels.faculties, merges),
        items=_describe_loose(transaction, window.of(loose)),
        total=len(loose),
        offset=window.offset,
    )


def best_suggestions(
    transaction: Transaction,
    context: Context,
    settings: Settings,
    institution: str,
    acceptance: Acceptance,
) -> list[Request]:
    """Turn each loose unit's best suggestion into a request, if it is confident enough."""
    levels = read_levels(transaction, id := locate(transaction, institution))
    loose = _with_suggestions(transaction, levels, _duplicates(transaction, context, settings, id))
    cases = [case for each in loose if (case := each.best(acceptance.min_confidence))]
    if not cases:
        raise ConflictError(f"No suggestion scores {acceptance.min_confidence:g} or more.")
    return [_request(case, acceptance) for case in cases]


def _request(case: UnitCase, signed: Signed) -> Request:
    id, target, who, note = case.unit_id, case.leads[0].id, signed.who, signed.note
    if case.kind == "duplicate":
        return Merge(action="merge", unit_id=id, into_id=target, who=who, note=note)
    return Move(action="move", unit_id=id, parent_ids=[target], who=who, note=note)


def _duplicates(
    transaction: Transaction, context: Context, settings: Settings, institution: str
) -> dict[str, UnitCase]:
    units = read_compared_units(transaction, institution)
    history = History(transaction, context.registry)
    return {case.unit_id: case for case in duplicate_cases(transaction, units, settings, history)}


def _with_suggestions(
    transaction: Transaction, levels: Levels, merges: Mapping[str, UnitCase]
) -> list[_Loose]:
    suggested = [unit.id for unit in levels.loose if unit.has_suggestions]
    moves = {case.unit_id: case for case in suggestion_cases(transaction, suggested)}
    return [_Loose(unit, moves.get(unit.id), merges.get(unit.id)) for unit in levels.loose]


def _candidates(
    transaction: Transaction, cases: Iterable[UnitCase | None]
) -> list[list[Candidate]]:
    proposals = [proposals_of(case)[:MOST_SUGGESTIONS] if case else [] for case in cases]
    return candidates_of(transaction, proposals)


def _describe_faculties(
    counts: Counts, faculties: Sequence[Member], merges: Mapping[str, UnitCase]
) -> list[Faculty]:
    rows = counts.describe([each.id for each in faculties], with_context=False)
    found = _candidates(counts.transaction, (merges.get(row["id"]) for row in rows))
    return [Faculty(**row, merges=own) for row, own in zip(rows, found, strict=True)]


def _describe_loose(transaction: Transaction, loose: Sequence[_Loose]) -> list[LooseUnit]:
    found = _candidates(transaction, (case for _, *cases in loose for case in cases))
    return [
        LooseUnit(
            **unit._asdict(),
            likely_id=next((faculty.id for faculty in moves if faculty.linked), None),
            moves=moves,
            merges=merges,
        )
        for (unit, *_), moves, merges in zip(loose, found[::2], found[1::2], strict=True)
    ]


def _in_faculties(counts: Counts, id: str) -> int:
    return sum(counts.tallies([id])[id].year_in_faculties)
