"""Makes examples by hiding the edges that authors wrote between units and their faculties."""

import math
from collections.abc import Sequence
from itertools import count, islice
from typing import NamedTuple

import numpy as np

from affilgraph.hierarchy.likely.institution import MOVABLE_KINDS, Branch, Institution, Unit
from affilgraph.hierarchy.likely.subjects import subject_of

_UNNAMED = 0.03
"""How often a faculty vanishes, as if no author had named it, however large it is."""
_EVEN = 0.3
"""How often authors leave out all faculties alike. Otherwise each has a share of its own."""
_BY_ITSELF = 0.1
"""The share of a hidden faculty's publications that name it after all, without a department."""
_STRAY = 0.01
"""A faculty with less than this share of the publications, and one member, may be a slip."""
_POWERS = (1, 1, 0.5, 0)
"""Counts are raised to one of these. A list of distinct addresses has smaller counts than an
export, and none of its units have a publication in common."""


class Answer(NamedTuple):
    faculty: Unit
    """It may have vanished."""
    weight: float
    """An edge that more publications write is less often a slip."""


class Puzzle(NamedTuple):
    institution: Institution
    answers: dict[str, Answer]
    """By the key of a unit whose edge was hidden."""


def without_namesakes(units: Sequence[Unit]) -> list[Unit]:
    """Keeps the most used unit of each name, since a unit that floats has no namesake."""
    kept = {}
    for unit in sorted(units, key=lambda unit: (len(unit.publications), unit.key)):
        name = unit.kind, frozenset(subject_of(unit.names[0]))
        kept[name if unit.kind in MOVABLE_KINDS else unit.key] = unit
    return list(kept.values())


def hide_edges(root: str, units: Sequence[Unit], random: np.random.Generator) -> Puzzle:
    """The institution as it would be if authors named its faculties less often."""
    changed = {unit.key: unit for unit in units}
    answers = {}
    power = random.choice(_POWERS)
    usual_share = random.uniform(0.3, 0.8) if random.random() < _EVEN else None
    faculties = Institution.of(root, units).faculties
    total = sum(len(faculty.publications) for faculty in faculties)
    for faculty in faculties:
        children = [unit for unit in faculty.members if unit.parents == (faculty.top.key,)]
        if len(children) < 2 and len(faculty.publications) < max(3, _STRAY * total):
            continue
        share = 1 if random.random() < _UNNAMED else usual_share or random.beta(1, 0.45)
        hidden = [unit for unit in children if random.random() < _chance(unit, share, power)]
        answers |= {unit.key: Answer(faculty.top, trust(unit)) for unit in hidden}
        changed |= {unit.key: unit._replace(parents=(root,)) for unit in hidden}
        changed[faculty.top.key] = top = _less_written(faculty, hidden, share, random)
        if not top.publications and len(hidden) == len(children):
            del changed[top.key]
    kept = list(changed.values())
    return Puzzle(Institution.of(root, _as_listed(kept, power) if power < 1 else kept), answers)


def trust(unit: Unit) -> float:
    """How much the edge above a unit counts in fitting."""
    return min(len(unit.publications) + 0.5, 25) ** 0.7 / (2 if unit.kind == "department" else 4)


def _chance(unit: Unit, share: float, power: float) -> float:
    """That none of a unit's authors write a faculty which `share` of all authors leave out."""
    if unit.kind not in MOVABLE_KINDS or unit.is_settled:
        return 0
    return share ** (max(1, len(unit.publications)) ** (power / 2))


def _less_written(
    faculty: Branch, hidden: Sequence[Unit], share: float, random: np.random.Generator
) -> Unit:
    """The faculty with fewer strings of its own, and none in a hidden unit's publications."""
    own = sorted(faculty.top.publications.difference(*(unit.publications for unit in hidden)))
    kept = frozenset(number for number in own if random.random() >= share**4)
    chance = _BY_ITSELF * random.random() if share < 1 else 0
    added = (-number for number in sorted(faculty.publications) if random.random() < chance)
    return faculty.top._replace(publications=kept.union(added))


def _as_listed(units: Sequence[Unit], power: float) -> list[Unit]:
    numbers = count()
    sizes = [math.ceil(len(unit.publications) ** power) for unit in units]
    return [
        unit._replace(publications=frozenset(islice(numbers, size)))
        for unit, size in zip(units, sizes, strict=True)
    ]
