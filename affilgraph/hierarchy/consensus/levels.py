"""Which of two names in a string is the higher: by keyword or, where that cannot tell, by use."""

import heapq
import math
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from itertools import combinations

from affilgraph.hierarchy.consensus.concept import Concept, Statement, by_use
from affilgraph.hierarchy.consensus.families import FACULTIES, FIXED_LEVELS, Family

_ORDERED_BY_KEYWORD = FACULTIES | {Family.DEPARTMENT}
_ORDER_WEIGHT = 1.0
_KEYWORD_WEIGHT = 1.0


def higher_concepts(paths: Mapping[Statement, Sequence[Concept]]) -> dict[Concept, set[Concept]]:
    """For each concept, those that are written beside it and may lie above it."""
    before: Counter[tuple[Concept, Concept]] = Counter()
    for statement, path in paths.items():
        for pair in combinations(path, 2):
            before[pair] += statement.weight
    higher = defaultdict(set)
    for (first, second), agreeing in before.items():
        opposed = before[second, first]
        lead = _lead(first, second, (agreeing - opposed) / (agreeing + opposed))
        if lead > 0:
            higher[second].add(first)
        elif lead < 0:
            higher[first].add(second)
    return higher


def _lead(first: Concept, second: Concept, written_first: float) -> float:
    """Positive if `first` is the higher, and zero for peers, such as two departments."""
    gap = second.family - first.family
    families = {first.family, second.family}
    if families <= _ORDERED_BY_KEYWORD or (len(families) == 1 and families <= FIXED_LEVELS):
        return gap
    if families & FACULTIES and (Family.SCHOOL not in families or abs(gap) > 1):
        return 1 if first.family in FACULTIES else -1
    # A whole is named at least as often as its part.
    size = math.log(max(first.weight, 1) / max(second.weight, 1))
    return size / 2 + _ORDER_WEIGHT * written_first / 2 + _KEYWORD_WEIGHT * gap


def top_down(concepts: Sequence[Concept], higher: Mapping[Concept, set[Concept]]) -> list[Concept]:
    """Each concept after those above it. The most general concept of a cycle breaks it."""
    ranked = sorted(
        concepts, key=lambda concept: (concept.family not in _ORDERED_BY_KEYWORD, by_use(concept))
    )
    rank = {concept: index for index, concept in enumerate(ranked)}
    waiting = [len(higher.get(concept, ())) for concept in ranked]
    lower = defaultdict(list)
    for concept, above in higher.items():
        for other in above:
            lower[rank[other]].append(rank[concept])
    ready = [index for index, count in enumerate(waiting) if not count]
    done: dict[int, Concept] = {}
    unfinished = (index for index in range(len(ranked)) if index not in done)
    while len(done) < len(ranked):
        index = heapq.heappop(ready) if ready else next(unfinished)
        done[index] = ranked[index]
        for other_index in lower[index]:
            waiting[other_index] -= 1
            if not waiting[other_index] and other_index not in done:
                heapq.heappush(ready, other_index)
    return list(done.values())
