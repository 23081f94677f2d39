"""Rare faculties beside large ones: slips for a real unit, or doubts for the review queue."""

from collections.abc import Sequence

from affilgraph.hierarchy.consensus.concept import Concept, by_use
from affilgraph.hierarchy.consensus.families import FACULTIES, Family
from affilgraph.hierarchy.consensus.renaming import Closeness, closeness
from affilgraph.hierarchy.consensus.usage import Usage
from affilgraph.hierarchy.consensus.wording import field_of, is_proper
from affilgraph.hierarchy.model import Evidence

_DWARFED = 20
"""A faculty may be a stray if another is used this many times as often."""
_LARGER = 4
"""A stray that would found no unit may be a slip for a faculty used this many times as often."""
_MOST_USES = 12
_MOST_DOUBTED = 3
_ONE_IN = 500
"""A name is doubted only where the institution's faculties are named this many times as often."""
_FOR_DEPARTMENT = Evidence("slip for a department", 0.8)
_FOR_FACULTY = Evidence("slip for a larger faculty", 0.75)


def sort_out_strays(concepts: list[Concept], usage: Usage) -> tuple[list[Concept], list[Concept]]:
    """Join the slips to what they stand for. Return the remaining concepts, and the doubted."""
    faculties = sorted((each for each in concepts if each.family in FACULTIES), key=by_use)
    if len(faculties) < 2 or faculties[0].weight < _DWARFED:
        return concepts, []
    departments = sorted(
        (each for each in concepts if each.family is Family.DEPARTMENT), key=by_use
    )
    most_doubted = min(_MOST_DOUBTED, sum(each.weight for each in faculties) // _ONE_IN)
    gone, doubted = set(), []
    for stray in reversed(faculties):
        large = [each for each in faculties if each.weight >= _DWARFED * stray.weight]
        if stray.official or stray.weight > _MOST_USES or not _is_their_peer(stray, large):
            continue
        is_doubted = _borrows_a_name(stray, large) or (
            stray.weight <= most_doubted and not _has_own_field(stray, [*large, *departments])
        )
        meant = _meant_by(stray, large, departments, usage)
        if is_doubted and not meant:
            larger = (each for each in faculties if each.weight >= _LARGER * stray.weight)
            meant = _host(stray, [each for each in larger if each not in gone], usage)
        if meant:
            meant[0].absorb(stray, meant[1])
            usage.note_join(meant[0], stray)
            gone.add(stray)
        elif is_doubted:
            doubted.append(stray)
            gone.add(stray)
    return [concept for concept in concepts if concept not in gone], doubted


def _is_their_peer(stray: Concept, large: Sequence[Concept]) -> bool:
    """A rare school beside large faculties is more likely a part of one."""
    return bool(large) and stray.family in {Family.FACULTY, large[0].family}


def _meant_by(
    stray: Concept, large: Sequence[Concept], departments: Sequence[Concept], usage: Usage
) -> tuple[Concept, Evidence] | None:
    subject = stray.wording.subject
    own = (child for child in usage.children(stray) if child.family is Family.DEPARTMENT)
    if all(child.wording.subject == subject for child in own):
        for department in departments:
            is_usual = department.weight >= 3 * stray.weight and usage.faculty(department) in large
            if department.wording.subject == subject and is_usual:
                return department, _FOR_DEPARTMENT
    return _host(stray, large, usage)


def _host(
    stray: Concept, faculties: Sequence[Concept], usage: Usage
) -> tuple[Concept, Evidence] | None:
    hosts = [faculty for faculty in faculties if _is_slip_for(stray, faculty, usage)]
    return (hosts[0], _FOR_FACULTY) if len(hosts) == 1 else None


def _is_slip_for(stray: Concept, faculty: Concept, usage: Usage) -> bool:
    if stray.weight_with(faculty):
        return False
    if closeness(stray, faculty) >= Closeness.EXTENDED:
        return not usage.children(stray) or bool(usage.shared_children(stray, faculty))
    return not stray.wording.subject.isdisjoint(faculty.wording.subject) and (
        usage.share_authors(stray, faculty) or usage.shared_children(stray, faculty) > 1
    )


def _borrows_a_name(stray: Concept, large: Sequence[Concept]) -> bool:
    """Tell whether it has a large faculty's eponym and some of its words, but another subject."""
    own = stray.wording
    return any(
        own.eponym & each.wording.eponym and own.subject & each.wording.subject for each in large
    )


def _has_own_field(stray: Concept, others: Sequence[Concept]) -> bool:
    """A small Faculty of Theology is no stray, however large the others are."""
    field = field_of(stray.wording.subject)
    taken = (field_of(other.wording.subject) for other in others if other.weight > stray.weight)
    is_plain = all(name.leading == 0 for name in stray.spellings) or len(field) == 1
    return (
        bool(field)
        and is_plain
        and not any(map(is_proper, field))
        and field.isdisjoint(frozenset[str]().union(*taken))
    )
