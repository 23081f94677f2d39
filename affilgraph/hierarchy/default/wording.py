"""A name taken apart for comparison."""

import re
from collections.abc import Mapping
from functools import lru_cache
from typing import NamedTuple

from affilgraph.hierarchy.default.families import FACULTIES, FAMILY_OF, Family
from affilgraph.hierarchy.default.path import Name
from affilgraph.hierarchy.default.wordlists import word_list
from affilgraph.parse.model import Label
from affilgraph.parse.parser import parse
from affilgraph.parse.terms import is_vocabulary, name_terms, sense
from affilgraph.parse.words import words

_NUMBER = re.compile(r"\d+|[a-z]|[ivx]{2,4}")


class Wording(NamedTuple):
    family: Family
    terms: frozenset[str]
    """Empty if the name is a bare keyword, such as "Research Group"."""
    subject: frozenset[str] = frozenset()
    """The terms less fillers, the donor's name and the number."""
    donor: frozenset[str] = frozenset()
    """The person or place that it is named after."""
    number: str = ""
    """Of a numbered faculty, such as "Faculty 4 - Informatics"."""

    @property
    def mark(self) -> str:
        """The acronym or code, if the name may be no more than that."""
        words = self.subject | self.donor
        return next(iter(words)) if len(words) == 1 and not is_vocabulary(min(words)) else ""


def wording_of(name: Name, corrected: Mapping[str, str], own_terms: frozenset[str]) -> Wording:
    """`own_terms` name the institution and its city, which say nothing within it."""
    family = FAMILY_OF[name.label]
    marks = marks_of(name)
    # A museum is not a library, although they have one label.
    written = name_terms(name.text) if name.label is Label.COLLECTION else name.terms
    terms = [corrected.get(term, term) for term in written if term not in marks]
    kept = [term for term in terms if term not in word_list("filler") and term not in own_terms]
    if not kept and marks:
        mark = frozenset(marks[:1])
        return Wording(Family.UNLABELLED if name.codes else family, mark, mark)
    if not kept:
        return Wording(family, frozenset(terms if family is Family.HOSPITAL else ()))
    number = ""
    if kept[0].isdigit() and family in {*FACULTIES, Family.DEPARTMENT} and _leads(name.text) == 0:
        number = kept[0]
    donor = frozenset(_donor(name.text, terms)) & frozenset(kept)
    return Wording(family, frozenset(terms), frozenset(kept) - donor - {number}, donor, number)


def marks_of(name: Name) -> list[str]:
    """Its acronyms and codes, spelt as terms."""
    return [re.sub(r"\W", "", mark).lower() for mark in (*name.acronyms, *name.codes)]


def is_number(term: str) -> bool:
    """Also a letter or a Roman numeral, as in "Med Klin B"."""
    return _NUMBER.fullmatch(term) is not None


@lru_cache(maxsize=1 << 14)
def read_name(text: str) -> Name:
    """A registry's or chart's name, read as if a string had it."""
    parts = [part for address in parse(text).addresses for part in address.parts]
    if len(parts) == 1 and len(parts[0].text) * 4 > len(text) * 3:
        return Name.of(parts[0])._replace(text=text)
    keyword = next((meaning for meaning in map(sense, words(text)) if meaning.label), None)
    terms = list(name_terms(text))
    if keyword and keyword.terms[-1] in terms:
        terms.remove(keyword.terms[-1])
    return Name(keyword.label if keyword and keyword.label else Label.UNKNOWN, text, tuple(terms))


def _donor(text: str, terms: list[str]) -> list[str]:
    """The terms before the keyword, up to the last that is no ordinary word."""
    if all(map(is_vocabulary, terms[:4])):
        return []
    leading = terms[: _leads(text)]
    proper = [
        index for index, term in enumerate(leading) if not (is_vocabulary(term) or is_number(term))
    ]
    if not proper or (len(leading) == len(terms) and proper[0] > 0):
        return []
    return leading[: proper[-1] + 1]


def _leads(text: str) -> int:
    """How many terms stand before the keyword."""
    count = 0
    for meaning in map(sense, words(text)):
        if meaning.label:
            return count + len(meaning.terms) - 1
        count += len(meaning.terms)
    return 0
