"""Fractional counting: how an address is divided among units."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator
from typing import NamedTuple

from affilgraph.graph.client import Transaction


class AddressFraction(NamedTuple):
    """A part of an address, which goes through one institution to one unit that it names."""

    share: float
    receivers: frozenset[str]


class FractionRules:
    """Divides addresses among some units and everything above them, which it loads once."""

    def __init__(self, transaction: Transaction, ids: Collection[str]) -> None:
        units = transaction.run("counts/outline", ids=list(ids))[0]["units"] if ids else []
        self._parents: dict[str, list[str]] = {id: parents for id, _, parents in units}
        self._top_levels = {id for id, top_level, _ in units if top_level}
        self._at_or_above: dict[str, frozenset[str]] = {}

    def __iter__(self) -> Iterator[str]:
        return iter(self._parents)

    def at_or_above(self, id: str) -> frozenset[str]:
        if id not in self._at_or_above:
            self._at_or_above[id] = frozenset({id}).union(*map(self.at_or_above, self._parents[id]))
        return self._at_or_above[id]

    def above(self, ids: Iterable[str]) -> set[str]:
        """Everything strictly above any of the units."""
        return {each for id in ids for p in self._parents[id] for each in self.at_or_above(p)}

    def divide(self, named: Collection[str]) -> list[AddressFraction]:
        """Divide an address equally among its institutions, then among its units in each.

        A unit that lies in no institution, such as an umbrella, stands for one of its own.
        """
        inside: defaultdict[str | None, list[str]] = defaultdict(list)
        for unit in sorted(set(named) - self.above(named)):
            institutions: list[str | None] = [*sorted(self.at_or_above(unit) & self._top_levels)]
            for institution in institutions or [None]:
                inside[institution].append(unit)
        return [
            AddressFraction(1 / (len(inside) * len(units)), self._way_up(unit, institution))
            for institution, units in inside.items()
            for unit in units
        ]

    def _way_up(self, unit: str, institution: str | None) -> frozenset[str]:
        """Return the units from one up to the top through one institution, and not its others."""
        ancestors = self.at_or_above(unit)
        if institution is None:
            return ancestors
        inside = {each for each in ancestors if institution in self.at_or_above(each)}
        return self.at_or_above(institution) | inside
