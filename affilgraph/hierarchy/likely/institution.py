"""An institution's units, sorted into faculties, their members and those that float."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Sequence
from typing import NamedTuple

FACULTY_KINDS = frozenset({"college", "faculty", "school"})
MOVABLE_KINDS = (
    "department", "division", "section", "clinic", "programme", "chair", "unit", "group", "lab",
    "centre", "institute",
)  # fmt: skip
"""The kinds that a faculty may hold. Hospitals, campuses and libraries serve all faculties."""


class Unit(NamedTuple):
    """A unit, with what the strings that stop at it tell."""

    key: str
    names: tuple[str, ...]
    """Its name, and then its other spellings."""
    kind: str
    parents: tuple[str, ...]
    publications: frozenset[int] = frozenset()
    authors: frozenset[Hashable] = frozenset()
    domains: frozenset[str] = frozenset()
    is_settled: bool = False
    """The registry, a chart or a curator says where it lies."""


class Branch(NamedTuple):
    """A unit with all that lies beneath it."""

    top: Unit
    members: tuple[Unit, ...]
    publications: frozenset[int]
    authors: frozenset[Hashable]
    domains: frozenset[str]
    twins: tuple[Unit, ...] = ()
    """Smaller faculties of much the same name, whose members are counted as its own."""


class Institution(NamedTuple):
    faculties: tuple[Branch, ...]
    """The faculties, schools and colleges that lie in no other."""
    floating: tuple[Branch, ...]
    """Directly beneath the institution for want of anything better."""

    @classmethod
    def of(cls, root: str, units: Iterable[Unit]) -> "Institution":
        children: dict[str, list[Unit]] = defaultdict(list)
        for unit in sorted(units, key=lambda unit: unit.key):
            for parent in unit.parents:
                children[parent].append(unit)
        highest = filter(_is_faculty, _beneath(root, children, stop_at=FACULTY_KINDS))
        faculties = [_branch(top, children) for top in highest]
        nested = {member.key for faculty in faculties for member in faculty.members}
        floating = (
            _branch(unit, children)
            for unit in children[root]
            if unit.kind in MOVABLE_KINDS and len(unit.parents) == 1 and not unit.is_settled
        )
        return cls(
            tuple(each for each in faculties if each.top.key not in nested),
            tuple(each for each in floating if not any(map(_is_faculty, each.members))),
        )


def _is_faculty(unit: Unit) -> bool:
    return unit.kind in FACULTY_KINDS


def _branch(top: Unit, children: dict[str, list[Unit]]) -> Branch:
    members = _beneath(top.key, children)
    if not members:
        return Branch(top, (), top.publications, top.authors, top.domains)
    return Branch(
        top,
        tuple(members),
        top.publications.union(*(member.publications for member in members)),
        top.authors.union(*(member.authors for member in members)),
        top.domains.union(*(member.domains for member in members)),
    )


def _beneath(
    key: str, children: dict[str, list[Unit]], stop_at: frozenset[str] = frozenset()
) -> Sequence[Unit]:
    """The units beneath a key, but for those beneath a unit of a kind to stop at."""
    found: dict[str, Unit] = {}
    waiting = [key]
    while waiting:
        for child in children.get(waiting.pop(), ()):
            if child.key not in found:
                found[child.key] = child
                if child.kind not in stop_at:
                    waiting.append(child.key)
    return list(found.values())
