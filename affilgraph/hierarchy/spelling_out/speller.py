"""Tells whether a name is abbreviated as Web of Science does it, and spells it out."""

import re
from collections.abc import Sequence
from functools import cache, lru_cache

from affilgraph.hierarchy.spelling_out.cues import BRITISH_SPELLING
from affilgraph.hierarchy.spelling_out.model import ENGLISH, language, overview, phrasing
from affilgraph.parse.terms import sense

_IS_PLAIN = re.compile(r"[A-Z0-9][\w&-]*(?: (?:& )?\w[\w&-]*){0,15}", re.ASCII).fullmatch
_COLLOQUIAL = frozenset({"lab", "labs", "tech"})
"""Short forms that people write in full names, too."""
_CUT_OFF_AT = range(49, 51)
"""Web of Science keeps 50 characters of a name."""
_MOVED_FORWARD = "ctr"
"""It writes "Cancer Center" as "Ctr Canc"."""
_MOVE_BACK_FROM = 2.0
"""The log odds for the other order from which that is undone."""


def spell_out(name: str, country: str | None = None) -> str:
    """The name in full, in its own language, or as it is if it is not abbreviated.

    `country` is the two-letter code of its institution's. A word that could be several stays short.
    """
    return _spell_out(name, _kindred_country(country))


@cache
def _kindred_country(country: str | None) -> str:
    """One country stands for all that only use English, so that they share cached names."""
    if country and country in overview().shares:
        return country
    return "GB" if country in BRITISH_SPELLING else "US"


@lru_cache(maxsize=1 << 16)
def _spell_out(name: str, country: str) -> str:
    if not _IS_PLAIN(name) or _is_in_full(name.split()):
        return name
    words, marks = _words_and_marks(name)
    tokens = [word.lower() for word in words]
    code = _language_of(tokens, country)
    if code == ENGLISH and not _shows_loss(words, tokens):
        return name
    if len(name) in _CUT_OFF_AT and len(words) > 1 and words[-1].istitle():
        words[-1] = phrasing(code).completion(*tokens[-2:]).capitalize()
    if code == ENGLISH and _was_moved_forward(tokens) and not any(marks[:2]):
        words, marks = [*words[1:], words[0]], [*marks[1:], ""]
    return language(code).spell_out(words, marks, country)


def _is_in_full(words: Sequence[str]) -> bool:
    """It has what Web of Science drops or cuts, and hardly what it writes instead."""
    known = overview()
    tokens = [word.lower() for word in words if not word.isupper()]
    uncut = len(known.always_cut.intersection(tokens))
    if not uncut and known.links.isdisjoint(words):
        return not tokens
    return len(known.abbreviations.intersection(tokens) - _COLLOQUIAL) <= uncut


def _words_and_marks(name: str) -> tuple[list[str], list[str]]:
    """Each word, and what is written before it: "&", a link word that was kept, or nothing."""
    links = overview().links
    [first, *others] = name.split()
    words, marks = [first], ["", ""]
    for at, word in enumerate(others, start=1):
        if (word == "&" or word in links) and not marks[-1] and at < len(others):
            marks[-1] = word
        else:
            words.append(word)
            marks.append("")
    return words, marks[:-1]


def _language_of(tokens: Sequence[str], country: str) -> str:
    known = overview()
    if not (shares := known.shares.get(country)):
        return ENGLISH
    telling = [token for token in tokens if token not in known.proper_names]
    return max(shares, key=lambda code: shares[code] + phrasing(code).log_chance(telling))


def _shows_loss(words: Sequence[str], tokens: Sequence[str]) -> bool:
    """Whether a word is cut, or a link word is missing after the keyword: "Museum Fine Arts"."""
    return bool(sense(tokens[0]).label) or any(map(language(ENGLISH).is_cut, words))


def _was_moved_forward(tokens: Sequence[str]) -> bool:
    if tokens[0] != _MOVED_FORWARD or len(tokens) < 2:
        return False
    log_chance = phrasing(ENGLISH).log_chance
    return log_chance([*tokens[1:], tokens[0]]) - log_chance(tokens) > _MOVE_BACK_FROM
