"""Forecasts what a decision would do to the counts, without making it."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from affilgraph.curation.addresses import Addresses, Subject, read_addresses
from affilgraph.graph.client import Transaction
from affilgraph.graph.counts.lineage import Lineage

Parents = Mapping[str, Sequence[str]]


@dataclass(frozen=True)
class Move:
    """A unit goes beneath another, or into it."""

    subject: str
    target: str

    @property
    def unit_ids(self) -> tuple[str, ...]:
        return self.subject, self.target

    def reached(self, addresses: Addresses, parents: Parents) -> set[str]:
        changed: dict[str, Sequence[str]] = {self.subject: [self.target]}
        if self.subject in _at_or_above([self.target], parents):
            changed[self.target] = parents[self.subject]
        return _at_or_above(addresses.other_units, parents, changed)


@dataclass(frozen=True)
class Relinking:
    """Some strings, given by their ids, lose and gain links."""

    subject: tuple[str, ...]
    lost: tuple[str, ...] = ()
    gained: tuple[str, ...] = ()

    @property
    def unit_ids(self) -> tuple[str, ...]:
        return *self.lost, *self.gained

    def reached(self, addresses: Addresses, parents: Parents) -> set[str]:
        units = (u for u in addresses.units if _at_or_above([u], parents).isdisjoint(self.lost))
        links = (id for id in addresses.links if id not in self.lost)
        return _at_or_above([*units, *links, *self.gained, *addresses.other_units], parents)


@dataclass(frozen=True)
class Placing:
    """Some strings, given by their ids, count for these units and no other."""

    subject: tuple[str, ...]
    unit_ids: tuple[str, ...]

    def reached(self, addresses: Addresses, parents: Parents) -> set[str]:
        return _at_or_above([*self.unit_ids, *addresses.other_units], parents)


Change = Move | Relinking | Placing


class Forecast(NamedTuple):
    publications: int
    """Those of the unit or the strings."""
    moving: int
    """Those of them that an institution, a faculty or the change's target would gain or lose."""
    shifts: dict[str, int]
    """By such a unit, the change in its count."""


def forecast(
    transaction: Transaction, changes: Iterable[Change], within: str | None = None
) -> dict[Change, Forecast]:
    """Count each change's own effect. What the method then infers from it is not foreseen.

    With `within`, only the counts of that unit and of those beneath it matter.
    """
    distinct = set(changes)
    concerned: dict[Subject, set[str]] = defaultdict(set)
    for change in distinct:
        concerned[change.subject].update(change.unit_ids)
    found = read_addresses(transaction, concerned)
    ids = set[str]().union(
        *concerned.values(), *(ids for own in found.values() for a in own for ids in a)
    )
    outline = transaction.run("counts/outline", ids=sorted(ids))[0]["units"]
    parents = {id: [parent for parent, _ in edges] for id, _, _, edges in outline}
    lineage = Lineage(outline)
    inside = {id for id in lineage if within in lineage.at_or_above(id)} if within else set()

    def reported(change: Change) -> set[str]:
        # Which faculty a string reaches under other links is for the method to say.
        faculties = () if isinstance(change, Relinking) else lineage.faculties
        ids = {*lineage.top_levels, *faculties, *change.unit_ids} - {change.subject}
        return ids if within in (None, change.subject) else ids & inside

    return {c: _forecast(c, found[c.subject], parents, reported(c)) for c in distinct}


def _forecast(
    change: Change, publications: Counter[Addresses], parents: Parents, reported: set[str]
) -> Forecast:
    shifts, moving = Counter[str](), 0
    for addresses, count in publications.items():
        before = _at_or_above(addresses.units | addresses.other_units, parents)
        after = change.reached(addresses, parents)
        differing = (before ^ after) & reported
        moving += count * bool(differing)
        for id in differing:
            shifts[id] += count if id in after else -count
    return Forecast(publications.total(), moving, {id: by for id, by in shifts.items() if by})


def _at_or_above(
    ids: Collection[str], parents: Parents, changed: Parents | None = None
) -> set[str]:
    found, waiting = set(ids), list(ids)
    while waiting:
        id = waiting.pop()
        new = set((changed or {}).get(id, parents.get(id, ()))) - found
        found |= new
        waiting += new
    return found
