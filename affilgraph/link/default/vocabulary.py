"""The words of the registry's names, and which of them a written word may stand for."""

import math
from bisect import bisect_left
from collections.abc import Iterator, Mapping
from enum import IntEnum
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from rapidfuzz import process
from rapidfuzz.distance import OSA

from affilgraph.link.arrays import Arrays, Rows
from affilgraph.parse.places import cities_named
from affilgraph.parse.terms import name_terms, sense, word_terms
from affilgraph.parse.words import transliterate

# Rarity is measured against a registry of ROR's size whatever the size of this one.
_NOMINAL_RECORDS = 130_000
_AFFIX = 3
_MOST_GUESSES = 3
_COMMON_TERM = 6
"""A term in this many records is not a typing error."""


class Reading(IntEnum):
    """How a written word comes to stand for a term, from the surest way to the least sure."""

    SAME = 0
    JOINED = 1
    SPLIT = 2
    TRANSLATED = 3
    ABBREVIATED = 4
    MISSPELT = 5


class Meaning(NamedTuple):
    word: int
    """The word's number, or -1 if no name has it."""
    weight: float
    keyword: bool
    proper: bool
    readings: tuple[tuple[int, Reading], ...]
    """Numbers of terms."""


class Vocabulary:
    """`usual_counts` says in how many of ROR's records the common terms occur. Without it
    "university" would look as telling as "Trier" in a registry of thirty records."""

    def __init__(self, arrays: Arrays, usual_counts: Mapping[str, int]) -> None:
        lists = Rows(arrays, "vocabulary")
        self._terms = {term: number for number, term in enumerate(lists[0])}
        self._words: list[str] = lists[1]
        self._reversed_words: list[str] = lists[2]
        self._word_counts = arrays["words.count"]
        self._usual_counts = usual_counts
        self._counts = arrays["terms.count"].copy()
        for term, count in usual_counts.items():
            if (number := self._terms.get(term)) is not None:
                self._counts[number] = max(count, self._counts[number])
        self.weights = np.log(_NOMINAL_RECORDS / np.minimum(self._counts + 1, _NOMINAL_RECORDS / 2))
        self.meaning = lru_cache(1 << 16)(self._meaning)
        self.joined = lru_cache(1 << 16)(self._joined)

    def _meaning(self, term: str, word: str) -> Meaning:
        number = self._terms.get(term)
        count = self._usual_counts.get(term, 0) if number is None else int(self._counts[number])
        readings = {} if number is None else {number: Reading.SAME}
        meaning = sense(term)
        if not meaning.known and word.isalpha():
            for guess, reading in self._guesses(word, count):
                if guess in self._terms:
                    readings.setdefault(self._terms[guess], reading)
        weight = math.log(_NOMINAL_RECORDS / min(count + 1, _NOMINAL_RECORDS / 2))
        keyword = meaning.label is not None
        return Meaning(self._word(word), weight, keyword, not meaning.known, (*readings.items(),))

    def _joined(self, first: str, second: str) -> int | None:
        """The term of two words written as one: "Tsing Hua" may be "Tsinghua"."""
        if self._word(first + second) < 0 or first.isdigit() or second.isdigit():
            return None
        terms = word_terms(first + second)
        return self._terms.get(terms[0]) if len(terms) == 1 else None

    def _guesses(self, word: str, count: int) -> Iterator[tuple[str, Reading]]:
        if not word.isascii():
            yield transliterate(word), Reading.TRANSLATED
            return
        if len(word) < _AFFIX:
            return
        for city in cities_named(word)[:1]:
            yield from ((term, Reading.TRANSLATED) for term in name_terms(city.name))
        for longer in self._commonest(_starting(self._words, word)):
            yield from ((term, Reading.ABBREVIATED) for term in word_terms(longer))
        for half in self._halves(word):
            yield from ((term, Reading.SPLIT) for term in word_terms(half))
        if count < _COMMON_TERM:
            for similar in self._commonest(self._similar(word)):
                yield from ((term, Reading.MISSPELT) for term in word_terms(similar))

    def _similar(self, word: str) -> list[str]:
        """Words an edit away, or two for a long word. An error seldom spoils both ends."""
        if len(word) <= _AFFIX + 1:
            return []
        edits = 1 if len(word) < 9 else 2

        def near(written: str, words: list[str]) -> list[str]:
            choices = _starting(words, written[:_AFFIX])
            found = process.extract(written, choices, scorer=OSA.distance, score_cutoff=edits)
            return [choice for choice, _, _ in found]

        by_ending = (choice[::-1] for choice in near(word[::-1], self._reversed_words))
        return sorted({*near(word, self._words), *by_ending} - {word})

    def _halves(self, word: str) -> tuple[str, ...]:
        """Two words that ran together, cut where the rarer half is commonest."""
        best: tuple[int, tuple[str, ...]] = (0, ())
        for cut in range(2, min(len(word) - 1, 20)):
            if first := self._frequency(word[:cut]):
                halves = word[:cut], word[cut:]
                best = max(best, (min(first, self._frequency(halves[1])), halves))
        return best[1] if best[0] else ()

    def _commonest(self, words: list[str]) -> list[str]:
        return sorted(words[:200], key=self._frequency, reverse=True)[:_MOST_GUESSES]

    def _frequency(self, word: str) -> int:
        number = self._word(word)
        return int(self._word_counts[number]) if number >= 0 else 0

    def _word(self, word: str) -> int:
        number = bisect_left(self._words, word)
        return number if self._words[number : number + 1] == [word] else -1


def _starting(words: list[str], prefix: str) -> list[str]:
    return words[bisect_left(words, prefix) : bisect_left(words, prefix + "\U0010ffff")]
