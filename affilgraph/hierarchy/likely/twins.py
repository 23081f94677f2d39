"""Pools the faculties that are likely one, so that a stray spelling draws no departments."""

from collections.abc import Sequence

from affilgraph.hierarchy.likely.institution import Branch
from affilgraph.hierarchy.likely.matrices import unit_length
from affilgraph.hierarchy.likely.subjects import Vectors, best_subject

_SAME = 0.97
_ALIKE = 0.8
"""Cosines of two names. One that is only alike is pooled if it is also far smaller."""
_FAR_SMALLER = 1 / 4


def pool_twins(faculties: Sequence[Branch], meanings: Vectors) -> list[Branch]:
    """The largest first. Each has the members of its twins, and stands for them."""
    by_size = sorted(faculties, key=lambda faculty: (-_size(faculty), faculty.top.key))
    subjects = [best_subject(faculty.top.names, meanings) for faculty in by_size]
    directions = unit_length(meanings.summed(subjects))
    cosines = (directions @ directions.T).tolist()
    pooled: dict[int, Branch] = {}
    for row, faculty in enumerate(by_size):
        twin = max(pooled, key=cosines[row].__getitem__, default=None)
        if twin is not None and _are_twins(faculty, by_size[twin], cosines[row][twin]):
            pooled[twin] = _pooled(pooled[twin], faculty)
        else:
            pooled[row] = faculty
    return list(pooled.values())


def _size(faculty: Branch) -> int:
    return len(faculty.publications) + len(faculty.members)


def _are_twins(smaller: Branch, larger: Branch, cosine: float) -> bool:
    if smaller.top.is_settled:
        return False
    return cosine >= (_ALIKE if _size(smaller) <= _FAR_SMALLER * _size(larger) else _SAME)


def _pooled(larger: Branch, smaller: Branch) -> Branch:
    return Branch(
        larger.top,
        larger.members + smaller.members,
        larger.publications | smaller.publications,
        larger.authors | smaller.authors,
        larger.domains | smaller.domains,
        (*larger.twins, smaller.top),
    )
