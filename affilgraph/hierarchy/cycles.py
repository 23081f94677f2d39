"""Keeps the hierarchy acyclic where blocks that share units order them differently."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass

AUTHORITIES = ("ror", "curator", "chart")
"""Sources that outrank any number of publications, the strongest first."""


@dataclass(frozen=True, slots=True)
class Edge:
    child: str
    parent: str
    source: str
    support: int


@dataclass(frozen=True, slots=True)
class Denial:
    """An edge that must go."""

    child: str
    parent: str
    instead: tuple[str, ...]
    """New parents beyond the cycle, so that the child's publications still count there."""


def break_cycles(edges: Iterable[Edge]) -> list[Denial]:
    """Admit edges from the strongest down, and deny each that would close a cycle."""
    claimed: dict[str, set[str]] = defaultdict(set)
    admitted: dict[str, set[str]] = defaultdict(set)
    denied = []
    for edge in sorted(edges, key=_strength):
        claimed[edge.child].add(edge.parent)
        if edge.child in _at_or_above(edge.parent, admitted):
            denied.append(edge)
        else:
            admitted[edge.child].add(edge.parent)

    denials = []
    for edge in denied:
        instead = []
        for parent in _beyond_cycle(edge.child, claimed):
            if parent not in _at_or_above(edge.child, admitted):
                admitted[edge.child].add(parent)
                instead.append(parent)
        denials.append(Denial(edge.child, edge.parent, tuple(instead)))
    return denials


def _strength(edge: Edge) -> tuple[int, int, str, str]:
    rank = AUTHORITIES.index(edge.source) if edge.source in AUTHORITIES else len(AUTHORITIES)
    return rank, -edge.support, edge.child, edge.parent


def _beyond_cycle(unit: str, parents: Mapping[str, set[str]]) -> list[str]:
    """The parents of the units on a cycle with `unit` that are not on it themselves."""
    cycle = {above for above in _at_or_above(unit, parents) if unit in _at_or_above(above, parents)}
    return sorted({parent for member in cycle for parent in parents[member]} - cycle)


def _at_or_above(unit: str, parents: Mapping[str, set[str]]) -> set[str]:
    reached = {unit}
    unvisited = [unit]
    while unvisited:
        new = parents.get(unvisited.pop(), set()) - reached
        reached |= new
        unvisited.extend(new)
    return reached
