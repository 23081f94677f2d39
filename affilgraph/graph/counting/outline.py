"""The shape of the hierarchy, and how it divides an address among units."""

from collections import defaultdict
from collections.abc import Collection, Iterable
from typing import NamedTuple

from affilgraph.graph.client import Transaction


class Piece(NamedTuple):
    """A part of an address, which goes through one institution to one unit that it names."""

    share: float
    receivers: frozenset[str]


class Outline:
    """Some units and everything above them, read as they are needed."""

    def __init__(self, transaction: Transaction) -> None:
        self._transaction = transaction
        self._parents: dict[str, list[str]] = {}
        self._top_levels: set[str] = set()
        self._lines: dict[str, frozenset[str]] = {}

    def read(self, ids: Iterable[str]) -> None:
        if missing := list(set(ids).difference(self._parents)):
            [row] = self._transaction.run("counts/outline", ids=missing)
            for id, top_level, parents in row["units"]:
                self._parents[id] = parents
                if top_level:
                    self._top_levels.add(id)

    def at_or_above(self, id: str) -> frozenset[str]:
        if id not in self._lines:
            self._lines[id] = frozenset({id}).union(*map(self.at_or_above, self._parents[id]))
        return self._lines[id]

    def above(self, ids: Iterable[str]) -> set[str]:
        """Everything strictly above any of the units."""
        return {each for id in ids for p in self._parents[id] for each in self.at_or_above(p)}

    def divide(self, named: Collection[str]) -> list[Piece]:
        """Divide an address equally among its institutions, then among its units in each.

        A unit that lies in no institution, such as an umbrella, stands for one of its own.
        """
        inside: defaultdict[str | None, list[str]] = defaultdict(list)
        for unit in sorted(set(named) - self.above(named)):
            institutions: list[str | None] = [*sorted(self.at_or_above(unit) & self._top_levels)]
            for institution in institutions or [None]:
                inside[institution].append(unit)
        return [
            Piece(1 / (len(inside) * len(units)), self._way_up(unit, institution))
            for institution, units in inside.items()
            for unit in units
        ]

    def _way_up(self, unit: str, institution: str | None) -> frozenset[str]:
        """From a unit to the top through one institution, which leaves out a joint lab's others."""
        line = self.at_or_above(unit)
        if institution is None:
            return line
        inside = {each for each in line if institution in self.at_or_above(each)}
        return self.at_or_above(institution) | inside
