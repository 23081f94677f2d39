"""A name taken apart for comparison."""

import re
from collections import Counter
from functools import lru_cache
from typing import NamedTuple

from affilgraph.hierarchy.consensus.families import FACULTIES, FAMILY_OF, FIXED_LEVELS, Family
from affilgraph.hierarchy.consensus.path import Name
from affilgraph.hierarchy.consensus.wordlists import word_list
from affilgraph.parse.lexicon import GRAMMAR, ROLES, STOP_WORDS
from affilgraph.parse.model import Label
from affilgraph.parse.parts import read_part
from affilgraph.parse.terms import is_vocabulary, name_terms
from affilgraph.parse.words import words

Terms = frozenset[str]

_NUMBER = re.compile(r"\d+|[a-z]|[ivx]{2,4}")
_NUMBERED = FACULTIES | {Family.DEPARTMENT}
_OF_MANY_KEYWORDS = frozenset({Label.COLLECTION, Label.INSTITUTE})
_NONE: Terms = frozenset()
_TRAILING_CAPITALS = re.compile(r"(?<=[a-z])((?: [A-Z]+)* [A-Z]{3,})$")
_LONGEST_ACRONYM = 12


class Wording(NamedTuple):
    identity: str
    """Its family and terms. A unit's id is made from it, so released ids depend on it."""
    text: str
    label: Label
    family: Family
    terms: Terms
    """Empty if the name is a bare keyword, such as "Research Group"."""
    subject: Terms = _NONE
    """The terms less fillers, the eponym and the number."""
    eponym: Terms = _NONE
    """The person or place that it is named after."""
    number: str = ""
    """Of a numbered faculty, such as "Faculty 4 - Informatics"."""
    opening: str = ""
    """The first term, if the name joins several subjects by "and"."""
    short_form: str = ""
    """The acronym or code, if the name is no more than that."""

    @property
    def is_campus(self) -> bool:
        return self.label in (Label.CAMPUS, Label.UNIVERSITY)


def wording_of(name: Name, own_terms: Terms = _NONE) -> Wording:
    """Analyse a name. `own_terms` name the institution and its city, and say nothing within it."""
    if name.acronyms or not own_terms.isdisjoint(name.terms):
        return _wording(name, own_terms.intersection([*name.terms, *short_forms_of(name)]))
    return _wording(name, _NONE)


def names_a_unit(name: Name, wording: Wording) -> bool:
    """Tell a unit from a building, a district or a bare keyword.

    Without a keyword, a name must be mostly a subject, or else an acronym or a code.
    """
    if wording.short_form or name.codes or wording.is_campus:
        return bool(wording.terms)
    subjects = sum(map(_is_subject, wording.terms))
    if wording.family is Family.UNLABELLED and not name.acronyms:
        return 2 * subjects > len(wording.terms)
    return bool(subjects or (wording.terms and not _gives_directions(wording)))


def short_forms_of(name: Name) -> list[str]:
    """Its acronyms and then its codes, spelt as terms."""
    return ["".join(filter(str.isalnum, each)).lower() for each in name.acronyms + name.codes]


@lru_cache(maxsize=1 << 16)
def initials_of(text: str) -> frozenset[str]:
    """The first letters of a name's words, with and without its keyword."""
    content = [word for word in words(text) if word not in STOP_WORDS]
    found = {"".join(each[0] for each in some) for some in (content, read_part(text).terms)}
    return frozenset(each for each in found if len(each) > 1)


def spells(acronym: str, name: str) -> bool:
    """Whether an acronym can be read out of a name, whose keyword may have been moved."""
    letters = [letter for letter in acronym if letter.isalpha()]
    content = [word for word in words(name) if word not in STOP_WORDS and word != acronym]
    if len(content) < 2 or not 2 <= len(letters) <= _LONGEST_ACRONYM:
        return False
    shared = (Counter(letters) & Counter(word[0] for word in content)).total()
    if shared * 5 < len(content) * 3:
        return False
    remaining = iter("".join(content))
    return shared * 4 >= len(letters) * 3 or all(letter in remaining for letter in letters)


@lru_cache(maxsize=1 << 14)
def field_of(subject: Terms) -> Terms:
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


@lru_cache(maxsize=1 << 16)
def _wording(name: Name, own_terms: Terms) -> Wording:
    def worded(family: Family, terms: Terms, **parts: object) -> Wording:
        identity = " ".join((family.name, *sorted(terms)))
        return Wording(identity, name.text, name.label, family, terms, **parts)  # type: ignore[arg-type]

    family = FAMILY_OF[name.label]
    short_forms, filler = short_forms_of(name), word_list("filler")
    terms = [term for term in _terms(name) if term not in short_forms]
    kept = [term for term in terms if term not in filler and term not in own_terms]
    if not kept and (short := frozenset(short_forms[:1]) - own_terms):
        family = Family.UNLABELLED if name.codes else family
        return worded(family, short, subject=short, short_form=min(short))
    if not kept:
        is_hospital = family is Family.SITE and name.label is not Label.CAMPUS
        return worded(family, frozenset(terms if is_hospital else ()))
    number = kept[0] if kept[0].isdigit() and family in _NUMBERED and not name.leading else ""
    eponym = frozenset(_eponym(name, terms)).intersection(kept) if name.leading else _NONE
    subject = [term for term in kept if term not in eponym and term != number]
    if not subject and not number and family is Family.COLLEGE:
        family = Family.SITE
    return worded(
        family,
        frozenset(terms),
        subject=frozenset(subject),
        eponym=eponym,
        number=number,
        opening=subject[0] if len(subject) > 1 and _has_and(name.text) else "",
        short_form=kept[0] if len(kept) == 1 and _is_in_capitals(kept[0], name.text) else "",
    )


def _is_in_capitals(term: str, text: str) -> bool:
    """Tell the "EE" of "EE Department" from a word."""
    return term.upper() in text and not is_vocabulary(term) and not is_number(term)


def _is_subject(term: str) -> bool:
    return is_vocabulary(term) and term not in ROLES["geographical"]


def _gives_directions(wording: Wording) -> bool:
    """Look for a point of the compass, or a house number, in a name that has no subject."""
    if wording.family in FACULTIES or wording.label is Label.HOSPITAL:
        return False
    has_number = any(map(str.isdigit, wording.terms))
    if has_number and wording.label in (Label.COLLEGE, Label.CENTRE, Label.SECTION):
        return any(map(is_proper, wording.terms))
    return not word_list("directions").isdisjoint(wording.terms)


def _terms(name: Name) -> tuple[str, ...]:
    terms = name.terms
    ends_in_capital = len(terms) > 2 and name.text[-1].isupper()
    if ends_in_capital and (capitals := _TRAILING_CAPITALS.search(name.text)):
        appended = name_terms(capitals[1])
        if len(terms) - len(appended) >= 2 and is_proper(appended[-1] if appended else "1"):
            terms = tuple(term for term in terms if term not in appended)
    return terms + _telling_keywords(name.text) if name.label in _OF_MANY_KEYWORDS else terms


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


def _has_and(text: str) -> bool:
    return "&" in text or not GRAMMAR["and"].isdisjoint(words(text))
