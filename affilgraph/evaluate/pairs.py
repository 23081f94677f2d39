"""Precision and recall over pairs of strings, counted without listing the pairs."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from itertools import product

RelationKeys = tuple[frozenset[Hashable], frozenset[Hashable]]
"""A string's side in a relation. One string relates to another if its first set meets the
other's second. So "same unit" has its units twice, and "above" has its units and their ancestors.
"""


@dataclass(frozen=True, slots=True)
class PairScore:
    """Counts of ordered pairs of different strings, with precision, recall and F1."""

    correct: int
    predicted: int
    true: int

    @property
    def precision(self) -> float:
        return self.correct / self.predicted if self.predicted else 0.0

    @property
    def recall(self) -> float:
        return self.correct / self.true if self.true else 0.0

    @property
    def f1(self) -> float:
        return 2 * self.correct / (self.predicted + self.true) if self.correct else 0.0


def score_pairs(true: Sequence[RelationKeys], predicted: Sequence[RelationKeys]) -> PairScore:
    """Score a predicted relation against the true one. Both list the strings in one order."""
    both: list[RelationKeys] = [
        (frozenset(product(t[0], p[0])), frozenset(product(t[1], p[1])))
        for t, p in zip(true, predicted, strict=True)
    ]
    return PairScore(_count(both), _count(predicted), _count(true))


def _count(strings: Sequence[RelationKeys]) -> int:
    seconds = Counter(second for _, second in strings)
    holding = defaultdict(list)
    for second in seconds:
        for member in second:
            holding[member].append(second)
    pairs = 0
    for first, count in Counter(first for first, _ in strings).items():
        related = {second for member in first for second in holding[member]}
        pairs += count * sum(seconds[second] for second in related)
    return pairs - sum(not first.isdisjoint(second) for first, second in strings)
