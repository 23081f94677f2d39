"""Text to the tokens that are compared, in the same way for registry names and for queries."""

import re
from collections.abc import Callable
from enum import IntEnum
from functools import cache, lru_cache
from typing import NamedTuple

from affilgraph.link.boosted_trees.official_names import without_formalities
from affilgraph.parse.lexicon import GRAMMAR, phrases
from affilgraph.parse.terms import split_cjk, word_terms
from affilgraph.parse.words import CJK, tokenize

_IS_CJK = re.compile(f"[{CJK}]").match
_LETTERS_OR_DIGITS = re.compile(r"\d+(?:(?:st|nd|rd|th|er|e)$)?|\D+")
_HAS_INITIALS = re.compile(r"\b\w(?:[ .&]+| ?and ?)\w\b").search
_RUN_IN_INITIALS = re.compile(r"[A-Z]and[A-Z]").fullmatch
"""Scopus writes "A&M" as "AandM" or "A and M"."""
_ORDINALS = frozenset(map(str, range(1, 14)))
_SYLLABLE = re.compile(r"(?=[A-Z])(?i:(?:[zcs]h|[b-df-hj-np-tw-z])?[aeiou]{1,3}(?:ng?)?)")
"""Of Chinese, in Latin letters."""
_COMPASS_POINTS = ("e", "w", "no")
_LOOKALIKES = {"sur": "south"}
"""Spanish words that are stop words in French."""
_ROMAN = {"i": "1", "v": "5", "x": "10", "xi": "11"}
"""The numerals that are also initials or words."""
_SYNONYMS: dict[tuple[str, ...], tuple[str, ...]] = {
    ("univ", "clin"): ("univ", "hosp"),
    ("clin", "univ"): ("hosp", "univ"),
}
_is_numeral = re.compile(
    r"(?<=\w\w[ -])(?:(?:V|X|XI)(?= |$)(?! [Aa][Nn]\b)|I(?=$| Univ| [-–(]))"
).match


class Gap(IntEnum):
    """What stands before a token, from the weakest break to the strongest."""

    NOTHING = 0
    SPACE = 1
    LINK_WORD = 2
    HYPHEN = 3
    CONJUNCTION = 4
    PUNCTUATION = 5
    EDGE = 6


_NOTHING, _SPACE, _EDGE = Gap.NOTHING, Gap.SPACE, Gap.EDGE
"""Looking a member up in its class is slow, and these are needed for every word."""


class Token(NamedTuple):
    term: str
    word: str
    """As written, but folded. The tokens of a compound share their word."""
    start: int
    end: int
    gap: Gap
    capitals: bool


def is_ordinal(term: str) -> bool:
    """Whether a term is one of the numbers that universities and hospitals bear."""
    return term in _ORDINALS


def read_tokens(text: str, is_word: Callable[[str], bool] = lambda word: False) -> list[Token]:
    """A token for each term of the text. Stop words leave only a mark on the next token.

    One that makes a word with its neighbour, by `is_word`, is a syllable: the "An" of "Xi An".
    """
    tokens: list[Token] = []
    gap, previous_end = _EDGE, 0
    known_phrases = _phrases()
    text = without_formalities(text)
    for word, start, end in _with_initials_joined(text) if _HAS_INITIALS(text) else tokenize(text):
        between, previous_end = text[previous_end:start], end
        if between != " " and start:
            gap = max(gap, _gap_of(between))
        pieces = _pieces(word)
        if word in _ROMAN and tokens and _is_numeral(text, start):
            pieces = ((_ROMAN[word], word, 0, 0),)
        if not pieces and (
            _is_meant_as_name(word, text, start, end) or _is_syllable(text, start, end, is_word)
        ):
            pieces = ((_LOOKALIKES.get(word, word), word, 0, 0),)
        if not pieces:
            gap = max(gap, Gap.CONJUNCTION if word in GRAMMAR["and"] else Gap.LINK_WORD)
            continue
        capitals = text[start:end].isupper()
        for term, piece, before, after in pieces:
            token = Token(term, piece, start, end, gap, capitals)
            if (before or after) and before + after < end - start:
                token = token._replace(start=start + before, end=end - after)
            if tokens and (terms := known_phrases.get((tokens[-1].term, term))):
                tokens[-1:] = _phrase(terms, tokens[-1], token)
            else:
                tokens.append(token)
            gap = _NOTHING
        gap = _SPACE
    return tokens


@cache
def _phrases() -> dict[tuple[str, ...], tuple[str, ...]]:
    """The parser's, and those that are one only in an organisation's name."""
    return {**phrases(), **_SYNONYMS}


def _with_initials_joined(text: str) -> list[tuple[str, int, int]]:
    """The words of a text, with "M S", "M. S." and "M&S" as the one word that "MS" is."""
    words: list[tuple[str, int, int]] = []
    after_initial = False
    for word, start, end in tokenize(text):
        is_initial = end - start == 1 and text[start].isupper()
        if is_initial and len(words) > 1 and words[-1][0] == "and" and words[-2][0] == "a":
            words[-2:] = [("a" + word, words[-2][1], end)]
        elif _RUN_IN_INITIALS(text, start, end):
            words.append((word[0] + word[-1], start, end))
        elif is_initial and after_initial and not text[words[-1][2] : start].strip(" .&"):
            words[-1] = (words[-1][0] + word, words[-1][1], end)
        else:
            words.append((word, start, end))
        after_initial = is_initial
    return words


def _phrase(terms: tuple[str, ...], first: Token, second: Token) -> list[Token]:
    """Two tokens with the meaning that they have together."""
    return [
        first._replace(term=term, end=second.end, gap=Gap.NOTHING if number else first.gap)
        for number, term in enumerate(terms)
    ]


def _is_meant_as_name(stop_word: str, text: str, start: int, end: int) -> bool:
    """Capitals tell "MIT" from German "mit", and the "E" and "No" of east and north from "e"."""
    written = text[start:end]
    if len(written) > len(stop_word) and stop_word == "am":  # the "A&M" that is read as "am"
        return True
    if stop_word in _LOOKALIKES:
        return end == len(text) or text[max(0, start - len("del ")) : start].lower() == "del "
    if stop_word in _COMPASS_POINTS:
        return written[0].isupper()
    is_acronym = len(written) > 1 and written.isupper() and stop_word != "the"
    return is_acronym and (start == 0 or not text.isupper())


def _is_syllable(text: str, start: int, end: int, is_word: Callable[[str], bool]) -> bool:
    if not _SYLLABLE.fullmatch(written := text[start:end]):
        return False
    before, after = text[:start].split()[-1:], text[end:].split()[:1]
    pairs = [(other, other + written) for other in before]
    pairs += [(other, written + other) for other in after]
    return any(
        _SYLLABLE.fullmatch(other) and word_terms(other.lower()) and is_word(joined.lower())
        for other, joined in pairs
    )


@lru_cache(maxsize=1 << 10)
def _gap_of(between: str) -> Gap:
    mark = between.strip(" .'’")
    if mark == "&":
        return Gap.CONJUNCTION
    if between in ("-", "‐", "–"):
        return Gap.HYPHEN
    return Gap.PUNCTUATION if mark else Gap.SPACE


@lru_cache(maxsize=1 << 17)
def _pieces(word: str) -> tuple[tuple[str, str, int, int], ...]:
    """Each term of a word, the piece that gives it, and the letters before and after that."""
    if _IS_CJK(word):
        return _cjk_pieces(word)
    if word.isalpha():
        return tuple([(term, word, 0, 0) for term in word_terms(word)])
    return tuple(
        (term, run[0], run.start(), len(word) - run.end())
        for run in _LETTERS_OR_DIGITS.finditer(word)
        for term in word_terms(run[0])
    )


def _cjk_pieces(run: str) -> tuple[tuple[str, str, int, int], ...]:
    """Listed words, and between them overlapping pairs of characters, as no space ends a name."""
    pieces = []
    start = 0
    for text, meaning in split_cjk(run):
        if meaning.known:
            pieces += [(term, text, start, len(run) - start - len(text)) for term in meaning.terms]
        else:
            for at in range(max(1, len(text) - 1)):
                pair = text[at : at + 2]
                pieces.append((pair, pair, start + at, len(run) - start - at - len(pair)))
        start += len(text)
    return tuple(pieces)
