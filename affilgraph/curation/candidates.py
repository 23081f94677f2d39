"""Looks up the units that are proposed, and what choosing or rejecting each would change."""

from collections.abc import Sequence
from typing import NamedTuple

from affilgraph.curation.cases.units import Lead, UnitCase
from affilgraph.curation.effects import Change, Move, forecast
from affilgraph.curation.results import Candidate, Shift
from affilgraph.curation.units import in_place
from affilgraph.graph.client import Transaction


class Proposal(NamedTuple):
    lead: Lead
    if_chosen: Change
    if_rejected: Change | None = None


def proposals_of(case: UnitCase) -> list[Proposal]:
    return [
        Proposal(lead, Move(case.unit_id, lead.id), case.suspected if lead.linked else None)
        for lead in case.leads
    ]


def candidates_of(
    transaction: Transaction, proposals: Sequence[Sequence[Proposal]]
) -> list[list[Candidate]]:
    """Describe the proposals of many cases at once. Those of a unit that is gone are left out."""
    every = [proposal for own in proposals for proposal in own]
    forecasts = forecast(transaction, (change for _, *pair in every for change in pair if change))
    shifted = (id for each in forecasts.values() for id in each.shifts)
    units = in_place(transaction, [*(proposal.lead.id for proposal in every), *shifted])

    def effect(change: Change | None) -> list[Shift]:
        shifts = forecasts[change].shifts if change else {}
        found = (
            Shift(id=id, name=units[id].name, by=by) for id, by in shifts.items() if id in units
        )
        return sorted(found, key=lambda shift: (shift.by < 0, -abs(shift.by), shift.name))

    def candidate(lead: Lead, if_chosen: Change, if_rejected: Change | None) -> Candidate:
        fields = dict(units[lead.id]) | lead._asdict()
        return Candidate(**fields, effect=effect(if_chosen), effect_if_rejected=effect(if_rejected))

    return [[candidate(*each) for each in own if each.lead.id in units] for own in proposals]
