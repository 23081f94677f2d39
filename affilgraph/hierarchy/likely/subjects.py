"""What a unit's name is about, as terms and as vectors."""

import re
from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise

import numpy as np

from affilgraph.hierarchy.consensus.wording import field_of
from affilgraph.hierarchy.likely.matrices import Matrix
from affilgraph.parse.lexicon import GRAMMAR
from affilgraph.parse.parts import read_part
from affilgraph.parse.terms import is_vocabulary, name_terms

Subject = tuple[str, ...]
"""A name's terms in the order written, without its keyword and its donor."""

_AND = re.compile(rf"[&,]| (?:{'|'.join(sorted(GRAMMAR['and']))}) ", re.IGNORECASE)
_ASIDE = re.compile(r"\s*\(.*")


@lru_cache(maxsize=1 << 16)
def subject_of(name: str) -> Subject:
    """ "Harlow Sch Publ Hlth" and "Escuela de Salud Pública" are about "publ" and "hlth"."""
    part = read_part(_ASIDE.sub("", name) or name)
    leading, rest = part.terms[: part.leading], part.terms[part.leading :]
    if rest and not all(map(is_vocabulary, leading)):
        leading = ()
    return tuple(dict.fromkeys(leading + rest))


@lru_cache(maxsize=1 << 12)
def strands_of(name: str) -> tuple[Subject, ...]:
    """The subjects that a name lists: a "Coll Arts & Sci" is one of arts, and one of sciences."""
    subject = subject_of(name)
    pieces = (name_terms(piece) for piece in _AND.split(name))
    strands = (tuple(term for term in piece if term in subject) for piece in pieces)
    return tuple(filter(None, strands)) or (subject,)


def is_named_for(subject: Subject, faculty: Subject) -> bool:
    """Tell whether a subject has all of a faculty's, and more is meant by that than "science"."""
    field = field_of(frozenset(faculty))
    return bool(field) and field.issubset(subject)


def phrases_of(subject: Subject) -> list[str]:
    """Its terms, their neighbouring pairs, the whole of it, and a phrase that all subjects have."""
    pairs = (" ".join(sorted(pair)) for pair in pairwise(subject))
    return [*subject, *pairs, "=" + " ".join(sorted(subject)), "*"]


class Vectors:
    """A table with a vector for each of its entries, which are terms or phrases."""

    def __init__(self, entries: Sequence[str], values: Matrix) -> None:
        self.rows = {entry: row for row, entry in enumerate(entries)}
        self.values = values

    def summed(self, bags: Sequence[Sequence[str]]) -> Matrix:
        """For each bag, the sum of its known entries over the root of their number."""
        found = [[self.rows[entry] for entry in bag if entry in self.rows] for bag in bags]
        sizes = np.array([len(rows) for rows in found], dtype=np.intp)
        result = np.zeros((len(bags), self.values.shape[1]), np.float32)
        if (filled := sizes > 0).any():
            values = self.values[[row for rows in found for row in rows]]
            sums = np.add.reduceat(values, (sizes.cumsum() - sizes)[filled])
            result[filled] = sums / np.sqrt(sizes[filled, None])
        return result

    def known_share(self, bag: Sequence[str]) -> float:
        return sum(entry in self.rows for entry in bag) / (len(bag) or 1)


def clearest(names: Sequence[str], meanings: Vectors) -> str:
    """A unit's name, or another spelling if more of its terms have a known meaning."""
    if len(names) == 1 or meanings.known_share(subject_of(names[0])) == 1:
        return names[0]
    return max(names, key=lambda name: meanings.known_share(subject_of(name)))


def best_subject(names: Sequence[str], meanings: Vectors) -> Subject:
    return subject_of(clearest(names, meanings))
