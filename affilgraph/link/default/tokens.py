"""Text to the tokens that are compared, in the same way for registry names and for queries."""

import re
from enum import IntEnum
from functools import lru_cache
from typing import NamedTuple

from affilgraph.parse.lexicon import GRAMMAR, phrases
from affilgraph.parse.terms import split_cjk, word_terms
from affilgraph.parse.words import CJK, tokenize

_IS_CJK = re.compile(f"[{CJK}]").match
_LETTERS_OR_DIGITS = re.compile(r"\d+(?:(?:st|nd|rd|th|er|e)$)?|\D+")


class Gap(IntEnum):
    """What stands before a token, from the weakest break to the strongest."""

    NOTHING = 0
    SPACE = 1
    LINK_WORD = 2
    HYPHEN = 3
    CONJUNCTION = 4
    PUNCTUATION = 5
    EDGE = 6


class Token(NamedTuple):
    term: str
    word: str
    """As written, but folded. The tokens of a compound share their word."""
    start: int
    end: int
    gap: Gap
    capitals: bool


def read_tokens(text: str) -> list[Token]:
    """A token for each term of the text. Stop words leave only a mark on the next token."""
    tokens: list[Token] = []
    gap, previous_end = Gap.EDGE, 0
    for word, start, end in tokenize(text):
        between, previous_end = text[previous_end:start], end
        if between != " ":
            gap = max(gap, _gap_of(between))
        capitals = text[start:end].isupper()
        pieces = _pieces(word)
        if not pieces and capitals and _is_acronym(word, text, start):
            pieces = ((word, word, 0, len(word)),)
        if not pieces:
            gap = max(gap, Gap.CONJUNCTION if word in GRAMMAR["and"] else Gap.LINK_WORD)
            continue
        for term, piece, first, last in pieces:
            piece_end = end if last == len(word) else min(end, start + last)
            tokens.append(Token(term, piece, min(start + first, end - 1), piece_end, gap, capitals))
            gap = Gap.NOTHING
            _apply_phrase(tokens)
        gap = Gap.SPACE
    return tokens


def _apply_phrase(tokens: list[Token]) -> None:
    """Gives the last two tokens the meaning that they have together, if they have one."""
    if len(tokens) > 1 and (terms := phrases().get((tokens[-2].term, tokens[-1].term))):
        first, second = tokens[-2:]
        tokens[-2:] = [
            first._replace(term=term, end=second.end, gap=Gap.NOTHING if n else first.gap)
            for n, term in enumerate(terms)
        ]


def _is_acronym(stop_word: str, text: str, start: int) -> bool:
    """Whether a stop word in capitals is meant as a name, as "MIT" is and German "mit" is not."""
    return len(stop_word) > 1 and stop_word != "the" and (start == 0 or not text.isupper())


@lru_cache(maxsize=1 << 10)
def _gap_of(between: str) -> Gap:
    mark = between.strip(" .'’")
    if mark == "&":
        return Gap.CONJUNCTION
    if between in ("-", "‐", "–"):
        return Gap.HYPHEN
    return Gap.PUNCTUATION if mark else Gap.SPACE


@lru_cache(maxsize=1 << 16)
def _pieces(word: str) -> tuple[tuple[str, str, int, int], ...]:
    """Each term of a word, with the piece of the word that gives it and where that lies."""
    if _IS_CJK(word):
        return _cjk_pieces(word)
    runs = _LETTERS_OR_DIGITS.finditer(word)
    return tuple((term, run[0], *run.span()) for run in runs for term in word_terms(run[0]))


def _cjk_pieces(run: str) -> tuple[tuple[str, str, int, int], ...]:
    """Listed words, and between them overlapping pairs of characters, as no space ends a name."""
    pieces = []
    start = 0
    for text, meaning in split_cjk(run):
        if meaning.known:
            pieces += [(term, text, start, start + len(text)) for term in meaning.terms]
        else:
            for at in range(max(1, len(text) - 1)):
                pair = text[at : at + 2]
                pieces.append((pair, pair, start + at, start + at + len(pair)))
        start += len(text)
    return tuple(pieces)
