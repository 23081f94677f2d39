"""Text to words, in a form that ignores case and accents but keeps the script."""

import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

from unidecode import unidecode

CJK = "\u3005\u3040-\u30fa\u30fc-\u30ff\u3400-\u9fff\uac00-\ud7af"
"""The scripts that put no space between words, as the inside of a character class."""

_MARKS = "\u0300-\u036f\u064b-\u065f\u0900-\u0dff\u0e00-\u0e7f"
_CHARACTER = rf"(?:[^\W_{CJK}]|[{_MARKS}])"
_WORD = re.compile(
    rf"""
      (?:[A-Za-z]\.){{1,8}}[A-Za-z](?!\w)                       # I.I.T.
    | \bR&D\b
    | (?i:[dl]|[dn]ell|d?all|sull)(?=['’]\w\w)                  # the article of d'Optique
    | {_CHARACTER}+(?:['’]{_CHARACTER}+)*                       # Children's, Xi'an
    | [{CJK}]+
    """,
    re.VERBOSE,
)
_PLAIN_WORD = re.compile("[A-Za-z0-9]+")
_IS_PLAIN = re.compile("(?:[A-Za-z0-9 ,()/-]++|&(?!D))*+").fullmatch
_LAST_LATIN = "\u02ff"


class Token(NamedTuple):
    word: str
    """Folded."""
    start: int
    end: int


def fold(text: str) -> str:
    """Lower case without accents: "Łódź" is "lodz", and "Москва" is "москва"."""
    if text.isascii():
        return text.lower()
    return "".join(map(_fold_character, unicodedata.normalize("NFKC", text)))


def words(text: str) -> list[str]:
    """The folded words of a text. A run of Chinese, Japanese or Korean is one word."""
    if _IS_PLAIN(text):
        return _PLAIN_WORD.findall(text.lower())
    return list(filter(None, map(fold_word, _WORD.findall(text))))


def written_words(text: str) -> list[str]:
    """Without those that fold to nothing, such as an accent that stands alone."""
    if _IS_PLAIN(text):
        return _PLAIN_WORD.findall(text)
    return list(filter(fold_word, _WORD.findall(text)))


def tokenize(text: str) -> list[Token]:
    """The same words, with where each stands in the text."""
    if _IS_PLAIN(text):
        return [Token(m[0], m.start(), m.end()) for m in _PLAIN_WORD.finditer(text.lower())]
    matches = _WORD.finditer(text)
    return [Token(word, *match.span()) for match in matches if (word := fold_word(match[0]))]


def transliterate(word: str) -> str:
    """A folded word in Latin letters."""
    return word if word.isascii() else "".join(filter(str.isalnum, unidecode(word).lower()))


@lru_cache(maxsize=1 << 17)
def fold_word(word: str) -> str:
    """One word folded, without the dots and apostrophes within it."""
    return fold(word).replace(".", "").replace("'", "").replace("’", "")


@lru_cache(maxsize=1 << 14)
def _fold_character(character: str) -> str:
    if character in "əƏ":  # unidecode gives "@"
        return "a"
    if character <= _LAST_LATIN or "\u1e00" <= character <= "\u1eff":
        return unidecode(character).lower()
    if character < "\u0530":  # combining accents, Greek and Cyrillic
        letter = character if character in "йЙ" else unicodedata.normalize("NFD", character)[0]
        return "" if unicodedata.combining(letter) else letter.casefold()
    return character.casefold()
