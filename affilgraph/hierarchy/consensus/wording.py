"""A name taken apart for comparison."""

import re
from collections.abc import Mapping
from functools import lru_cache
from typing import NamedTuple

from affilgraph.hierarchy.consensus.families import FACULTIES, FAMILY_OF, FIXED_LEVELS, Family
from affilgraph.hierarchy.consensus.path import Name
from affilgraph.hierarchy.consensus.wordlists import word_list
from affilgraph.parse.lexicon import GRAMMAR
from affilgraph.parse.model import Label
from affilgraph.parse.parts import read_part
from affilgraph.parse.terms import is_vocabulary, name_terms
from affilgraph.parse.words import words

_NUMBER = re.compile(r"\d+|[a-z]|[ivx]{2,4}")
_NUMBERED = FACULTIES | {Family.DEPARTMENT}
_OF_MANY_KEYWORDS = frozenset({Label.COLLECTION, Label.INSTITUTE})
_NOBODY: frozenset[str] = frozenset()
_TRAILING_CAPITALS = re.compile(r"(?<=[a-z])((?: [A-Z]+)* [A-Z]{3,})$")


class Wording(NamedTuple):
    family: Family
    terms: frozenset[str]
    """Empty if the name is a bare keyword, such as "Research Group"."""
    subject: frozenset[str] = frozenset()
    """The terms less fillers, the eponym and the number."""
    eponym: frozenset[str] = frozenset()
    """The person or place that it is named after."""
    number: str = ""
    """Of a numbered faculty, such as "Faculty 4 - Informatics"."""
    opening: str = ""
    """The first term, if the name joins several subjects by "and"."""
    short_form: str = ""
    """The acronym or code, if the name may be no more than that."""


def wording_of(name: Name, corrected: Mapping[str, str], own_terms: frozenset[str]) -> Wording:
    """`own_terms` name the institution and its city, which say nothing within it."""
    family = FAMILY_OF[name.label]
    short_forms, filler = short_forms_of(name), word_list("filler")
    terms = [corrected.get(term, term) for term in _terms(name) if term not in short_forms]
    kept = [term for term in terms if term not in filler and term not in own_terms]
    if not kept and (short_form := frozenset(short_forms[:1]) - own_terms):
        return Wording(
            Family.UNLABELLED if name.codes else family,
            short_form,
            short_form,
            short_form=_short_form(short_form),
        )
    if not kept:
        return Wording(family, frozenset(terms if family is Family.SITE else ()))
    number = kept[0] if kept[0].isdigit() and family in _NUMBERED and not name.leading else ""
    eponym = frozenset(_eponym(name, terms)).intersection(kept) if name.leading else _NOBODY
    if eponym or number:
        kept = [term for term in kept if term not in eponym and term != number]
    if not kept and not number and family is Family.COLLEGE:
        family = Family.SITE
    subject = frozenset(kept)
    opening = kept[0] if len(kept) > 1 and _has_and(name.text) else ""
    return Wording(
        family, frozenset(terms), subject, eponym, number, opening, _short_form(subject | eponym)
    )


def short_forms_of(name: Name) -> list[str]:
    """Its acronyms and then its codes, spelt as terms."""
    short_forms = name.acronyms + name.codes
    return (
        ["".join(filter(str.isalnum, short_form)).lower() for short_form in short_forms]
        if short_forms
        else []
    )


@lru_cache(maxsize=1 << 14)
def field_of(subject: frozenset[str]) -> frozenset[str]:
    """A faculty's subject without the words that only widen it."""
    return subject - word_list("generic") - word_list("broad")


def is_number(term: str) -> bool:
    """Also a letter or a Roman numeral, as in "Med Klin B"."""
    return _NUMBER.fullmatch(term) is not None


@lru_cache(maxsize=1 << 16)
def is_proper(term: str) -> bool:
    """Whether a term is somebody's name, a place or an acronym."""
    return not (is_vocabulary(term) or is_number(term))


@lru_cache(maxsize=1 << 14)
def read_name(text: str) -> Name:
    """A registry's or chart's name, read as if a string had it."""
    return Name.of(read_part(text))


def _short_form(terms: frozenset[str]) -> str:
    return "" if len(terms) != 1 or is_vocabulary(min(terms)) else min(terms)


def _terms(name: Name) -> tuple[str, ...]:
    terms = name.terms
    ends_in_capital = len(terms) > 2 and name.text[-1].isupper()
    if ends_in_capital and (capitals := _TRAILING_CAPITALS.search(name.text)):
        appended = name_terms(capitals[1])
        if len(terms) - len(appended) >= 2 and is_proper(appended[-1] if appended else "1"):
            terms = tuple(term for term in terms if term not in appended)
    return terms + _telling_keywords(name.text) if name.label in _OF_MANY_KEYWORDS else terms


@lru_cache(maxsize=1 << 16)
def _telling_keywords(text: str) -> tuple[str, ...]:
    return tuple(filter(word_list("telling_keyword").__contains__, name_terms(text)))


def _eponym(name: Name, terms: list[str]) -> list[str]:
    """The terms before the keyword, if a proper name is among them, less any subject."""
    leading = terms[: name.leading]
    proper = [index for index, term in enumerate(leading) if is_proper(term)]
    if not proper:
        return []
    # In "Bariatric Surgery Department", an unknown word is likelier a subject than a person.
    if name.leading >= len(name.terms) and (
        proper[0] > 0
        or FAMILY_OF[name.label] in {Family.DEPARTMENT, Family.DIVISION}
        or _has_and(name.text)
    ):
        return []
    has_subject = name.leading < len(name.terms) and FAMILY_OF[name.label] in FIXED_LEVELS
    return leading if has_subject else leading[: proper[-1] + 1]


@lru_cache(maxsize=1 << 16)
def _has_and(text: str) -> bool:
    return "&" in text or not GRAMMAR["and"].isdisjoint(words(text))
