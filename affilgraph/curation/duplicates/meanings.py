"""Pairs of faculties whose names are worded differently, but are about much the same."""

from collections.abc import Iterator, Sequence
from itertools import combinations

from affilgraph.curation.duplicates.blocking import ComparedUnit, SimilarPair
from affilgraph.hierarchy.likely.institution import FACULTY_KINDS
from affilgraph.hierarchy.likely.matrices import unit_length
from affilgraph.hierarchy.likely.model import load_model
from affilgraph.hierarchy.likely.subjects import Subject, subject_of
from affilgraph.parse.parts import read_part

_LEAST_COSINE = 0.75
_SCORE = 0.3
"""Low, since Protestant and Catholic theology are as alike as a name and its translation."""


def pairs_by_meaning(block: Sequence[ComparedUnit]) -> Iterator[SimilarPair]:
    """Pair siblings such as "Fac Ciencias Econ & Adm" and "Sch Econ & Business"."""
    faculties = [unit for unit in block if unit.institution_ids and unit.kind in FACULTY_KINDS]
    if len(faculties) < 2:
        return
    meanings = load_model().statistics.meanings
    directions = unit_length(meanings.summed([_subject(unit.name) for unit in faculties]))
    cosines = (directions @ directions.T).tolist()
    for (row, first), (column, second) in combinations(enumerate(faculties), 2):
        if cosines[row][column] >= _LEAST_COSINE and set(first.parent_ids) & set(second.parent_ids):
            yield SimilarPair(first, second, _SCORE, "Their subjects are much the same.")


def _subject(name: str) -> Subject:
    """Prefer what follows the keyword, as all graduate schools share what comes before it."""
    part = read_part(name)
    return part.terms[part.leading :] or subject_of(name)
