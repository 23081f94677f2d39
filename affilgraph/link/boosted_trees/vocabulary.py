"""The words of the registry's names, and which of them a written word may stand for."""

import math
from bisect import bisect_left
from collections.abc import Callable, Iterator, Mapping
from enum import IntEnum
from functools import cache, lru_cache, partial
from importlib.resources import files
from typing import NamedTuple

import numpy as np
from rapidfuzz import process
from rapidfuzz.distance import OSA

from affilgraph.parse import places
from affilgraph.parse.terms import sense, word_terms
from affilgraph.parse.words import transliterate, words
from affilgraph.ror.arrays import Arrays, Rows

# Rarity is measured against a registry of ROR's size whatever the size of this one.
_NOMINAL_RECORDS = 130_000
_AFFIX = 3
_SHORTEST_STEM = 6
_LONGEST_ABBREVIATION = 10
_LONG_WORD = 11
_SHORTEST_CITY = 5
_LARGE_CITY = 100_000
_MOST_GUESSES = 3
_COMMON_TERM = 6
"""A term in this many records is not a typing error."""
_USUAL_TERM = 100
"""The lists give a term in this many records its forms in other languages. A rarer one may abridge
a word that they lack."""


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
    term: int
    translation: int
    """The term of the usual name of the place that the word names. Both are -1 if there is none."""
    readings: tuple[tuple[int, Reading], ...]
    """Numbers of terms."""


class Vocabulary:
    """`usual_counts` says in how many of ROR's records the common terms occur. Without it
    "university" would look as telling as "Trier" in a registry of thirty records."""

    def __init__(self, arrays: Arrays, usual_counts: Mapping[str, int]) -> None:
        lists = Rows(arrays, "vocabulary")
        self._terms = {term: number for number, term in enumerate(lists[0])}
        self._words: list[str] = lists[1]
        self._numbers = {word: number for number, word in enumerate(self._words)}
        self._starting = lru_cache(1 << 14)(partial(_starting, self._words))
        self._reversed_starting = lru_cache(1 << 14)(partial(_starting, lists[2]))
        self._word_counts = arrays["words.count"].data
        self._usual_counts = usual_counts
        self._counts = arrays["terms.count"].copy()
        for term, count in usual_counts.items():
            if (number := self._terms.get(term)) is not None:
                self._counts[number] = max(count, self._counts[number])
        self.weights = np.log(_NOMINAL_RECORDS / np.minimum(self._counts + 1, _NOMINAL_RECORDS / 2))

    def meaning(self, term: str, word: str, in_name: bool) -> Meaning:
        """A word of a street or town, not `in_name`, is only translated and not guessed at."""
        number = self._terms.get(term)
        count = self._usual_counts.get(term, 0) if number is None else int(self._counts[number])
        readings = {} if number is None else {number: Reading.SAME}
        if word in self._terms:
            readings.setdefault(self._terms[word], Reading.SAME)
        meaning = sense(term)
        guesses = [(full, Reading.TRANSLATED) for full in _short_words().get(word, ())]
        translated: list[str] = []
        if not meaning.known and word.isalpha():
            translated = _translations(word) or (_declined_city(word) if in_name else [])
            guesses += ((other, Reading.TRANSLATED) for other in translated)
            if in_name and len(word) >= _AFFIX:
                guesses += self._guesses(word, count)
        elif in_name and number is None and word.isalpha():  # "Techonology"
            guesses += self._guesses(word, count)
        elif in_name and word == term and len(word) >= _SHORTEST_STEM and count < _USUAL_TERM:
            guesses += self._completions(word)
        for guess, reading in guesses:
            for guessed in word_terms(guess):
                if guessed in self._terms:
                    readings.setdefault(self._terms[guessed], reading)
        translations = [self._terms.get(t, -1) for other in translated for t in word_terms(other)]
        return Meaning(
            word=self._numbers.get(word, -1),
            weight=math.log(_NOMINAL_RECORDS / min(count + 1, _NOMINAL_RECORDS / 2)),
            keyword=meaning.label is not None,
            proper=not meaning.known,
            term=self._terms.get(term, -1),
            translation=max(translations[:1], default=-1),
            readings=tuple(readings.items()),
        )

    def has(self, term: str) -> bool:
        return term in self._terms

    def has_word(self, word: str) -> bool:
        return word in self._numbers

    def joined(self, first: str, second: str) -> int:
        """The term of two words written as one: "Tsing Hua" may be "Tsinghua". Else -1."""
        if first + second not in self._numbers or first.isdigit() or second.isdigit():
            return -1
        terms = word_terms(first + second)
        return self._terms.get(terms[0], -1) if len(terms) == 1 else -1

    def _guesses(self, word: str, count: int) -> Iterator[tuple[str, Reading]]:
        if len(word) <= _LONGEST_ABBREVIATION:
            yield from self._completions(word)
        if count < _COMMON_TERM:
            for similar in self._commonest(self._similar(word)):
                yield similar, Reading.MISSPELT
        for half in self._halves(word):
            yield half, Reading.SPLIT

    def _completions(self, word: str) -> list[tuple[str, Reading]]:
        longer = self._commonest(_starting(self._starting(word[:_AFFIX]), word))
        return [(each, Reading.ABBREVIATED) for each in longer]

    def _similar(self, word: str) -> list[str]:
        """Words with another ending, or an edit or two away. An error seldom spoils both ends."""
        if len(word) <= _AFFIX + 1:
            return []
        edits = 1 if len(word) < 9 else 2

        def near(written: str, choices: Callable[[str], list[str]]) -> list[str]:
            alike = choices(written[:_AFFIX])
            found = process.extract(written, alike, scorer=OSA.distance, score_cutoff=edits)
            return [choice for choice, _, _ in found]

        by_ending = (choice[::-1] for choice in near(word[::-1], self._reversed_starting))
        stem = word[:-_AFFIX]
        alike = self._starting(word[:_AFFIX])
        inflected = _starting(alike, stem) if len(stem) >= _SHORTEST_STEM else []
        inflected = [other for other in inflected if len(other) <= len(word) + 1]
        similar = sorted({*near(word, self._starting), *by_ending, *inflected} - {word})
        if similar or len(word) < _LONG_WORD:
            return similar
        # A long word that is both abridged and misspelt still has its beginning.
        return _starting(alike, word[: _SHORTEST_STEM + 1])

    def _halves(self, word: str) -> tuple[str, ...]:
        """Two words that ran together, cut where the rarer half is commonest."""
        best: tuple[int, tuple[str, ...]] = (0, ())
        for cut in range(_AFFIX, min(len(word) - _AFFIX, 20) + 1):
            if first := self._frequency(word[:cut]):
                halves = word[:cut], word[cut:]
                best = max(best, (min(first, self._frequency(halves[1])), halves))
        return best[1] if best[0] else ()

    def _commonest(self, choices: list[str]) -> list[str]:
        if len(choices) < 2:
            return choices
        return sorted(choices[:200], key=self._frequency, reverse=True)[:_MOST_GUESSES]

    def _frequency(self, word: str) -> int:
        number = self._numbers.get(word)
        return 0 if number is None else self._word_counts[number]


def _translations(word: str) -> list[str]:
    """The word in Latin letters, or the usual name of the place that it names."""
    if not word.isascii():
        return [transliterate(word)]
    for reading in places.readings(word):
        if reading.kind == "city" and (city := places.city(reading.city_id)):
            return words(city.name) if reading.form == "other" and len(word) > _AFFIX else []
        if reading.kind == "country" and (country := places.country(reading.country)):
            return words(country.name)
        if region := places.subdivision(reading.country, reading.subdivision):
            return words(region.name)
    return []


def _declined_city(word: str) -> list[str]:
    """The city of which a word may be a case, as "Bratislave" and "Tampereen" are."""
    stems = (word[: len(word) - cut] for cut in range(3) if len(word) - cut >= _SHORTEST_CITY)
    for name in (stem + ending for stem in stems for ending in ("", "a")):
        for reading in places.readings(name)[:1]:
            if reading.population > _LARGE_CITY and (city := places.city(reading.city_id)):
                return words(city.name)
    return []


@cache
def _short_words() -> dict[str, list[str]]:
    text = (files(__package__) / "data" / "short_words.txt").read_text("utf-8")
    entries = (line.partition(":") for line in text.splitlines() if not line.startswith("#"))
    return {word: meanings.split() for word, _, meanings in entries}


def _starting(choices: list[str], prefix: str) -> list[str]:
    return choices[bisect_left(choices, prefix) : bisect_left(choices, prefix + "\U0010ffff")]
