"""Words to terms, which are equal across abbreviation, spelling and language.

A term is spelt as Web of Science abbreviates the English word: "Chemistry", "Química" and "化学"
are all "chem". A proper name is its own term.
"""

import re
from collections.abc import Iterable
from functools import cache, lru_cache

from rapidfuzz.distance import OSA

from affilgraph.parse.lexicon import GRAMMAR, Sense, cognates, phrases, senses
from affilgraph.parse.stems import abbreviate, cognate_key, drop_umlauts
from affilgraph.parse.words import CJK, transliterate, words

_PREFIXES = {
    spelling: spellings.split("/")[0]
    for spellings in GRAMMAR["prefix"]
    for spelling in spellings.split("/")
}
_PREFIX = re.compile("|".join(sorted(_PREFIXES, key=len, reverse=True)))
_NUMBER = re.compile(r"0?(\d{1,3})(?:st|nd|rd|th|er|ere|e|eme|a|o)?")
_LEARNED = re.compile(
    r".{3}(?:[ts]ion(?:s|al)?|olog.{1,6}|ograph.{1,4}|ics|ical|ility|ment"
    r"|.[^op]ol|.(?:iz|ic|ul|er|or|nt|in|rv)at)$"  # and what Web of Science leaves of them
).search
_IS_CJK = re.compile(f"[{CJK}]").match
_OFTEN_MISSPELT = (
    "university", "universitat", "universite", "universidad", "department", "institute",
    "laboratory", "departamento", "dipartimento",
)  # fmt: skip
_JOINTS = ("", "s", "n", "en", "es", "e")
_SHORTEST_PIECE = 4
_LONGEST_WORD = 48


def name_terms(name: str) -> tuple[str, ...]:
    """The terms of a whole name in the order written, keywords included."""
    return join_terms([term for word in words(name) for term in sense(word).terms])


def word_terms(word: str) -> tuple[str, ...]:
    """The terms of a folded word: none for a stop word, several for a compound."""
    return sense(word).terms


def is_vocabulary(term: str) -> bool:
    """Whether a term is an ordinary word of science or administration, not a proper name."""
    return sense(term).known


def join_terms(terms: Iterable[str]) -> tuple[str, ...]:
    """Apply what only neighbours show: "neuro", "oncol" is "neurooncol"."""
    joined: list[str] = []
    pairs = phrases()
    for term in terms:
        if not joined:
            joined.append(term)
        elif phrase := pairs.get((joined[-1], term)):
            joined[-1:] = phrase
        elif joined[-1] in _PREFIXES and term not in _PREFIXES and _takes_prefix(term):
            joined[-1:] = sense(joined[-1] + term).terms
        else:
            joined.append(term)
    return tuple(joined)


@lru_cache(maxsize=1 << 17)
def sense(word: str) -> Sense:
    """What a folded word means, by the lists if they hold it and otherwise by rule."""
    if listed := senses().get(word):
        return listed
    if _IS_CJK(word):
        return _combine([piece for _, piece in split_cjk(word)])
    if not word.isascii():
        latin = transliterate(word)
        return sense(latin) if latin else Sense((word,), known=False)
    if number := _NUMBER.fullmatch(word):
        return Sense((number[1],), known=False)
    if len(word) > _LONGEST_WORD or not word.isalpha():
        return Sense((word,), known=False)
    if misspelt := _misspelt_keyword(word):
        return misspelt
    plain = drop_umlauts(word)
    return _simple(word) or _simple(plain) or _compound(plain) or _unlisted(plain)


def split_cjk(run: str) -> list[tuple[str, Sense]]:
    """Cut a run into the longest listed words, and what lies between them."""
    pieces: list[tuple[str, Sense]] = []
    for index, text in enumerate(_cjk_word().split(run)):
        if text:
            pieces.append((text, senses()[text] if index % 2 else Sense((text,), known=False)))
    return pieces


@cache
def _cjk_word() -> re.Pattern[str]:
    listed = sorted(filter(_IS_CJK, senses()), key=len, reverse=True)
    return re.compile(f"({'|'.join(listed)})")


def _takes_prefix(term: str) -> bool:
    meaning = sense(term)
    return meaning.known and meaning.label is None and len(term) > 2 and term != "res"


def _misspelt_keyword(word: str) -> Sense | None:
    if len(word) < 8 or word[0] not in "udil":
        return None
    close = (k for k in _OFTEN_MISSPELT if OSA.distance(word, k, score_cutoff=1) <= 1)
    return senses().get(next(close, ""))


@lru_cache(maxsize=1 << 16)
def _simple(word: str) -> Sense | None:
    """A listed word, a cognate of one, or either behind a prefix such as "bio"."""
    if listed := senses().get(word):
        return listed
    if word.endswith("s") and (singular := senses().get(word[:-1])) and len(word) > 4:
        return Sense(singular.terms, known=singular.known) if singular.terms else None
    if (stem := abbreviate(word)).endswith("ol") and (science := senses().get(stem)):
        return science
    if len(word) > 5 and (cognate := cognates().get(cognate_key(word))):
        return cognate
    prefix = _PREFIX.match(word)
    rest = _simple(word[prefix.end() :]) if prefix and len(word) - prefix.end() > 2 else None
    if not (prefix and rest and rest.terms):
        return None
    if rest.label:
        return Sense((_PREFIXES[prefix[0]], *rest.terms), rest.label)
    term = _PREFIXES[prefix[0]] + rest.terms[0]
    return Sense((*senses().get(term, Sense((term,))).terms, *rest.terms[1:]))


def _compound(word: str) -> Sense | None:
    """Words written as one: "Krebsforschungszentrum", "Universitetssykehus"."""
    for cut in range(_SHORTEST_PIECE - 1, len(word) - _SHORTEST_PIECE + 1):
        last = _simple(word[cut:])
        if not (last and last.terms):
            continue
        if first := _modifier(word[:cut]):
            return _combine([first, last])
        is_distinct = len(word) - cut > 5 or word[cut:] in ("hosp", "klin", "inst", "univ")
        if last.label and is_distinct and cut >= _SHORTEST_PIECE:
            return _combine([_unlisted(word[:cut]), last])
    return None


@lru_cache(maxsize=1 << 12)
def _modifier(text: str) -> Sense | None:
    """The first half of a compound, which may end in a joining letter."""
    if text in GRAMMAR["short modifier"]:
        return senses()[text]
    for joint in _JOINTS:
        stem = text.removesuffix(joint)
        if len(stem) >= _SHORTEST_PIECE and (found := _simple(stem)) and found.terms:
            return found
    found = _compound(text)
    return found if found and found.known else None


def _combine(pieces: list[Sense]) -> Sense:
    terms = tuple(term for piece in pieces for term in piece.terms)
    return Sense(terms, pieces[-1].label, all(piece.known for piece in pieces))


def _unlisted(word: str) -> Sense:
    return Sense((abbreviate(word),), known=bool(_LEARNED(word)))
