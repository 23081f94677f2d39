"""Forecasts what a decision would do to the counts, without making it."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable
from dataclasses import dataclass
from typing import NamedTuple

from affilgraph.curation.addresses import Addresses, Subject, read_addresses
from affilgraph.decisions.model import CURATOR
from affilgraph.graph.client import Transaction
from affilgraph.graph.counts.lineage import Lineage


@dataclass(frozen=True)
class Move:
    """A unit goes beneath another, or into it."""

    subject: str
    target: str

    @property
    def unit_ids(self) -> tuple[str, ...]:
        return self.subject, self.target

    def applied_to(self, lineage: Lineage) -> Lineage:
        edges = {self.subject: [[self.target, CURATOR]]}
        if self.subject in lineage.at_or_above(self.target):
            edges[self.target] = lineage.edges[self.subject]
        return lineage.with_edges(edges)

    def units(self, addresses: Addresses, lineage: Lineage) -> Iterable[str]:
        return ()


@dataclass(frozen=True)
class _OfStrings:
    subject: tuple[str, ...]
    """The ids of the strings."""

    def applied_to(self, lineage: Lineage) -> Lineage:
        return lineage


@dataclass(frozen=True)
class Relinking(_OfStrings):
    """Some strings lose and gain links."""

    lost: tuple[str, ...] = ()
    gained: tuple[str, ...] = ()

    @property
    def unit_ids(self) -> tuple[str, ...]:
        return *self.lost, *self.gained

    def units(self, addresses: Addresses, lineage: Lineage) -> Iterable[str]:
        own = _meant(addresses.units, addresses.own_namesakes, lineage)
        kept = (id for id in own if lineage.at_or_above(id).isdisjoint(self.lost))
        return *kept, *(addresses.links - {*self.lost}), *self.gained


@dataclass(frozen=True)
class Placing(_OfStrings):
    """Some strings count for these units and no other."""

    unit_ids: tuple[str, ...]

    def units(self, addresses: Addresses, lineage: Lineage) -> Iterable[str]:
        return self.unit_ids


Change = Move | Relinking | Placing


class Forecast(NamedTuple):
    publications: int
    """Those of the unit or the strings."""
    moving: int
    """Those that an institution, a faculty or the change's target would gain or lose."""
    shifts: dict[str, int]
    """By such a unit, the change in its count."""


def forecast(
    transaction: Transaction, changes: Iterable[Change], within: str | None = None
) -> dict[Change, Forecast]:
    """Count each change's effect. With `within`, only on that unit and those beneath it."""
    distinct = set(changes)
    concerned: dict[Subject, set[str]] = defaultdict(set)
    for change in distinct:
        concerned[change.subject].update(change.unit_ids)
    found = read_addresses(transaction, concerned)
    ids = set[str]().union(*concerned.values(), *(a.ids for own in found.values() for a in own))
    lineage = Lineage.load(transaction, ids)
    inside = {id for id in lineage if within in lineage.at_or_above(id)} if within else set()

    def reported(change: Change) -> set[str]:
        # Which faculty a string reaches under other links is for the method to say.
        faculties = () if isinstance(change, Relinking) else lineage.faculties
        ids = {*lineage.top_levels, *faculties, *change.unit_ids} - {change.subject}
        return ids if within in (None, change.subject) else ids & inside

    return {c: _forecast(c, found[c.subject], lineage, reported(c)) for c in distinct}


def _forecast(
    change: Change, publications: Counter[Addresses], now: Lineage, reported: set[str]
) -> Forecast:
    shifts, own, moving, then = Counter[str](), 0, 0, change.applied_to(now)
    for addresses, count in publications.items():
        others = addresses.other_units, addresses.namesakes
        units = _meant(addresses.units, addresses.own_namesakes, now)
        before = now.reached([*units, *_meant(*others, now)])
        after = then.reached([*change.units(addresses, now), *_meant(*others, then)])
        differing = (before ^ after) & reported
        own += count * (not isinstance(change, Move) or change.subject in before)
        moving += count * bool(differing)
        for id in differing:
            shifts[id] += count if id in after else -count
    return Forecast(own, moving, {id: by for id, by in shifts.items() if by})


def _meant(
    units: Collection[str], namesakes: Iterable[frozenset[str]], lineage: Lineage
) -> set[str]:
    """Add to some units those that surely hold all the namesakes of an ambiguous address."""
    holders = (
        frozenset.intersection(*(lineage.surely_reached([id]) for id in ids)) for ids in namesakes
    )
    return set(units).union(*holders)
