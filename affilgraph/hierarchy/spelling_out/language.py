"""Restores the words of a name in one language, and then what joins them."""

import math
import re
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import Any, NamedTuple

from affilgraph.hierarchy.spelling_out.cues import (
    BRITISH_SPELLING,
    EDGE,
    KEYWORD,
    Reading,
    Shortened,
    joint_cues,
    summed_up,
    word_cues,
)
from affilgraph.hierarchy.spelling_out.packing import Weights, unpack_readings, unpack_weights
from affilgraph.parse.lexicon import STOP_WORDS
from affilgraph.parse.words import fold

SURE = 0.55
"""A word stays short unless its likeliest meaning has this chance."""
SHORTEST_HEAD = 3
"""Of a word that is known by its tail alone, as "Umweltphys" is by "phys"."""
_PLAIN = math.log(0.8)
TAIL = "-"
"""Marks the tails among the tokens of a language."""


class Token(NamedTuple):
    key: str
    """What the cues call it."""
    readings: Sequence[Reading]
    """Likeliest first."""
    head: str = ""
    """The letters before the tail that the readings spell out."""

    def is_plain_keyword(self) -> bool:
        """Whether it needs no cues at the start of a name, as "Dept" does not."""
        return self.readings[0].role == KEYWORD and self.readings[0].log_chance > _PLAIN


class Language:
    def __init__(self, fitted: dict[str, Any]) -> None:
        self._readings: dict[str, str] = fitted["readings"]
        self._words = unpack_weights(fitted["words"])
        self._endings = unpack_weights(fitted["endings"])
        self._joints = unpack_weights(fitted["joints"])
        self._joint_priors: Weights = fitted["joint_priors"]
        self._euphony: list[tuple[str, str, str]] = fitted["euphony"]
        self.token = lru_cache(1 << 15)(self._token)

    def spell_out(self, written: Sequence[str], marks: Sequence[str], country: str) -> str:
        """`marks` has what is written before each word: "&", a link word, or nothing."""
        ampersands = ["&" if mark == "&" else "" for mark in marks]
        tokens = [*map(self.token, written)]
        name = Shortened(
            [*(token.key for token in tokens), "", ""],
            [*ampersands, "", ""],
            country in BRITISH_SPELLING,
        )
        words = [*(token.readings[0] for token in tokens), EDGE, EDGE]
        spelt = []
        for at, token in enumerate(tokens):
            is_sure = True
            if len(token.readings) > 1 and not (at == 0 and token.is_plain_keyword()):
                words[at], is_sure = self._choose_word(token, *word_cues(name, at, words))
            word = token.head + words[at].word.lower() if token.head else words[at].word
            spelt.append(word if is_sure else written[at])
        joints = ""
        for at in range(1, len(spelt)):
            if (priors := self._joint_priors.get(marks[at])) is None:
                joint = f" {marks[at]} "
            elif not marks[at] and _is_particle(written[at - 1]):
                joint = " "
            elif len(priors) == 1:
                [joint] = priors
            else:
                joint = self._choose_joint(priors, joint_cues(name, at, words, joints))
            joints = summed_up(joints, joint)
            spelt[at] = self._euphonious(joint, spelt[at]) + spelt[at]
        return "".join(spelt)

    def is_cut(self, written: str) -> bool:
        token = self.token(written)
        return len(token.readings[0].word.replace("'", "")) > len(token.key)

    def _token(self, written: str) -> Token:
        key = written.lower()
        as_written = Reading(written, key[-2:])
        if not written[1:].islower():  # an acronym, an initial, a number or "McGill"
            return Token(key, [as_written._replace(ending="", role="A")])
        if listed := self._readings.get(key):
            return Token(key, unpack_readings(listed))
        for cut in range(SHORTEST_HEAD, len(key) - 1):
            if listed := self._readings.get(TAIL + key[cut:]):
                return Token(key[cut:], unpack_readings(listed), written[:cut])
        return Token(key, [as_written])

    def _choose_word(
        self, token: Token, to_word: Iterable[str], to_ending: Iterable[str]
    ) -> tuple[Reading, bool]:
        """The likeliest reading, and whether it is sure but for its inflection."""
        by_word = [*filter(None, map(self._words.get, to_word))]
        by_ending = [*filter(None, map(self._endings.get, to_ending))]
        odds = []
        for word, ending, _, score in token.readings:
            for weights in by_word:
                score += weights.get(word, 0)
            for weights in by_ending:
                score += weights.get(ending, 0)
            odds.append(math.exp(score))
        best = token.readings[odds.index(max(odds))]
        needed = SURE * sum(odds)
        if max(odds) >= needed:
            return best, True
        stem = _stem(best.word, token.key)
        alike = zip(token.readings, odds, strict=True)
        return best, sum(odd for one, odd in alike if _stem(one.word, token.key) == stem) >= needed

    def _choose_joint(self, priors: dict[str, float], cues: Iterable[str]) -> str:
        scores = priors.copy()
        for weights in filter(None, map(self._joints.get, cues)):
            for joint, weight in weights.items():
                scores[joint] += weight
        return max(scores, key=scores.__getitem__)

    def _euphonious(self, joint: str, word: str) -> str:
        """The joint in the form that it takes before a word: French "de" is "d'" before a vowel."""
        for plain, changed, beginning in self._euphony:
            if joint.endswith(plain) and re.match(beginning, fold(word)):
                return joint.removesuffix(plain) + changed
        return joint


def _is_particle(written: str) -> bool:
    """Tell whether a word is the article of a proper name, as in "La Plata"."""
    return len(written) > 1 and written.istitle() and written.lower() in STOP_WORDS


def _stem(word: str, token: str) -> str:
    """What tells "Electrical" from "Electronic", but not "Science" from "Sciences"."""
    folded = fold(word)
    return folded[: len(token) + 2] if folded.startswith(token) else token
