"""Fractional counting: how an address is divided among units."""

from collections import defaultdict
from collections.abc import Collection
from typing import NamedTuple

from affilgraph.graph.counts.lineage import Lineage


class AddressFraction(NamedTuple):
    """A part of an address, which goes through one institution to one unit that it names."""

    share: float
    receivers: frozenset[str]


def divide(named: Collection[str], lineage: Lineage) -> list[AddressFraction]:
    """Divide an address equally among its institutions, then among its units in each.

    A unit that lies in no institution, such as an umbrella, stands for one of its own.
    """
    inside: defaultdict[str | None, list[str]] = defaultdict(list)
    for unit in sorted(set(named) - lineage.above(named)):
        institutions: list[str | None] = [*sorted(lineage.at_or_above(unit) & lineage.top_levels)]
        for institution in institutions or [None]:
            inside[institution].append(unit)
    return [
        AddressFraction(1 / (len(inside) * len(units)), _way_up(unit, institution, lineage))
        for institution, units in inside.items()
        for unit in units
    ]


def _way_up(unit: str, institution: str | None, lineage: Lineage) -> frozenset[str]:
    """Return the units from one up to the top through one institution, and not its others."""
    ancestors = lineage.at_or_above(unit)
    if institution is None:
        return ancestors
    inside = {each for each in ancestors if institution in lineage.at_or_above(each)}
    return lineage.at_or_above(institution) | inside
