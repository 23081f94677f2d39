"""Learns from verified strings by the TF-IDF of their word n-grams, after Rocha (2020)."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from affilgraph.parse.parser import parse
from affilgraph.parse.terms import name_terms

SIZES = (4, 3, 2)
"""Shorter grams are only used where no longer one is known."""

Gram = tuple[str, ...]


class Proposal(NamedTuple):
    label: str
    score: float
    """The share of the string's grams that speak for it, from 0 to 1."""
    gram: Gram
    """The one that does so most."""


class NgramModel:
    """Each label is a document, made of the grams of its strings."""

    def __init__(self, examples: Iterable[tuple[str, str]]) -> None:
        """An example is a string and one of its labels."""
        counts: dict[str, Counter[Gram]] = defaultdict(Counter)
        for text, label in examples:
            counts[label].update(gram for size in SIZES for gram in _grams(text, size))
        holders = Counter(gram for grams in counts.values() for gram in grams)
        self._weights: dict[Gram, dict[str, float]] = defaultdict(dict)
        for label, grams in counts.items():
            weights = {
                gram: count * math.log(1 + len(counts) / holders[gram])
                for gram, count in grams.items()
            }
            length = math.hypot(*weights.values())
            for gram, weight in weights.items():
                self._weights[gram][label] = weight / length

    def propose(self, text: str) -> list[Proposal]:
        """Best first. Each gram has one vote, so that no single gram outweighs the others."""
        for size in SIZES:
            grams = _grams(text, size)
            votes: dict[str, list[tuple[float, Gram]]] = defaultdict(list)
            for gram in grams:
                weights = self._weights.get(gram, {})
                total = sum(weights.values())
                for label, weight in weights.items():
                    votes[label].append((weight / total, gram))
            if votes:
                proposals = (
                    Proposal(label, sum(share for share, _ in own) / len(grams), max(own)[1])
                    for label, own in votes.items()
                )
                return sorted(proposals, key=lambda each: (-each.score, each.label))
        return []


def _grams(text: str, size: int) -> list[Gram]:
    terms = _terms(text)
    return [terms[start : start + size] for start in range(len(terms) - size + 1)]


@lru_cache(maxsize=1 << 16)
def _terms(text: str) -> Gram:
    """Without stop words, and equal across abbreviation and language."""
    return name_terms(parse(text).text)
