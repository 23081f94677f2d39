"""Is this the same unit? Finds the pairs of forms worth asking about, and gives each a probability.

A candidate leads from the rarer form to the more usual one. Cypher says which are followed.
"""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
from rapidfuzz.fuzz import ratio
from rapidfuzz.process import cdist

from affilgraph.hierarchy.consensus.families import FACULTIES
from affilgraph.hierarchy.consensus.forms import Form, Named
from affilgraph.hierarchy.consensus.likeness import Comparison, Pair
from affilgraph.hierarchy.consensus.models import Features, Models, probabilities
from affilgraph.hierarchy.consensus.spelling import corrections
from affilgraph.hierarchy.consensus.vectors import Lexicon, Matrix, unit_length
from affilgraph.hierarchy.consensus.weights import Weights, no_weights
from affilgraph.hierarchy.consensus.wording import Wording, initials_of, is_proper, read_name

PROBABLE = 0.5
WORTH_REVIEW = 0.15

_MOST_ALIKE = 3
_LEAST_SIMILARITY = 0.7
_FACULTY_BONUS = 0.25
"""Faculties are few and much rests on them, so they are compared though they are less alike."""
_SIZE_BONUS = 0.02
_MOST_BY_CLUE = 3
_ROWS_AT_ONCE = 1_000
_TOGETHER = 0.1
_BY_CODE = 0.95


class Candidate(NamedTuple):
    form: Form
    probability: float
    reason: str


class Sameness(NamedTuple):
    candidates: dict[Form, list[Candidate]]
    """The most probable first."""
    distinct: list[tuple[Form, Form]]
    """Alike, but named side by side in the strings."""


def weigh_sameness(forms: Sequence[Form], named: Named, models: Models) -> Sameness:
    pairs, rows = compare_forms(forms, named, models.lexicon)
    found = Sameness(defaultdict(list), [])
    chances = probabilities(models.same_unit, rows)
    # The names cannot tell official namesakes apart. What a statement writes with them will.
    best: dict[tuple[Form, str], float] = defaultdict(float)
    for pair, chance in zip(pairs, chances, strict=True):
        best[_bearers(pair)] = max(best[_bearers(pair)], chance, _BY_CODE * _has_its_code(pair))
    for pair, row in zip(pairs, rows, strict=True):
        chance = best[_bearers(pair)]
        if chance >= WORTH_REVIEW:
            found.candidates[pair.rare].append(Candidate(pair.common, chance, _explain(row)))
        if chance < PROBABLE and row["together"] > _TOGETHER and not row["is_short"]:
            found.distinct.append((pair.rare, pair.common))
    for candidates in found.candidates.values():
        candidates.sort(key=lambda each: -each.probability)
    return found


def _has_its_code(pair: Pair) -> bool:
    """A code that a chart gives a unit is that unit's, whatever name is written with it."""
    if not ((official := pair.common.official) and official.source == "chart"):
        return False
    codes = {code for name in official.names for code in read_name(name).codes}
    return any(not codes.isdisjoint(name.codes) for name in pair.rare.spellings)


def _bearers(pair: Pair) -> tuple[Form, str]:
    common = pair.common
    return pair.rare, common.wording.identity + ("" if common.official else f" {common.campus}")


def compare_forms(
    forms: Sequence[Form], named: Named, lexicon: Lexicon
) -> tuple[list[Pair], list[Features]]:
    """List the pairs that may be one unit, with the evidence on each."""
    if len(forms) < 2 or forms[-1].official:
        return [], []
    comparison = Comparison(forms, named, lexicon)
    pairs = list(_pairs(forms, comparison, lexicon))
    return pairs, comparison.features(pairs)


def _pairs(forms: Sequence[Form], comparison: Comparison, lexicon: Lexicon) -> Iterator[Pair]:
    """Pair each form with the earlier ones that are most alike, or that share a rare clue."""
    owners = [form for form in forms for _ in form.wordings]
    wordings = _corrected([wording for form in forms for wording in form.wordings], owners)
    first = next(row for row, form in enumerate(owners) if not form.official)
    by_clue: dict[str, list[int]] = defaultdict(list)
    official_rows: dict[str, list[int]] = defaultdict(list)
    for row in range(first):
        official_rows[wordings[row].identity].append(row)
        _note_clues(by_clue, row, wordings[row], comparison.context(owners[row]).short_forms)
    for row, alike, similarities, cosines in _most_alike(owners, wordings, first, lexicon):
        form, wording = owners[row], wordings[row]
        short_forms = comparison.context(form).short_forms
        alike += [each for column in alike for each in official_rows[wordings[column].identity]]
        for clue in sorted(_clues(wording) | short_forms):
            alike += by_clue.get(clue, ())[:_MOST_BY_CLUE]
        _note_clues(by_clue, row, wording, short_forms)
        ranked = sorted(set(alike), key=lambda column: (-similarities[column], column))
        for other, column in {owners[each]: each for each in reversed(ranked)}.items():
            subject = wordings[column].subject
            rivals = (similarities[each] for each in ranked if wordings[each].subject != subject)
            lead = float(similarities[column] - next(rivals, 0))
            yield Pair(form, other, wording, wordings[column], float(cosines[column]), lead)


def _corrected(wordings: Sequence[Wording], owners: Sequence[Form]) -> list[Wording]:
    """Read each misspelt term as the better known one that it stands for."""
    uses: Weights[str] = no_weights()
    for wording, form in zip(wordings, owners, strict=True):
        for term in wording.terms:
            uses[term] += form.usage.weight
    meant = corrections(uses, (wording.text for wording in wordings))

    def corrected(wording: Wording) -> Wording:
        terms, subject, eponym = (
            frozenset(meant.get(term, term) for term in each)
            for each in (wording.terms, wording.subject, wording.eponym)
        )
        return wording._replace(terms=terms, subject=subject, eponym=eponym)

    return [each if meant.keys().isdisjoint(each.terms) else corrected(each) for each in wordings]


def _most_alike(
    owners: Sequence[Form], wordings: Sequence[Wording], first: int, lexicon: Lexicon
) -> Iterator[tuple[int, list[int], Matrix, Matrix]]:
    """Give each row from `first` the earlier ones that are nearest in meaning or in spelling."""
    terms = [sorted(each.subject or each.terms) for each in wordings]
    texts = [" ".join(each) for each in terms]
    directions = unit_length(lexicon.meanings.summed(terms))
    is_faculty = np.array([each.family in FACULTIES for each in wordings], np.float32)
    sizes = np.array([_SIZE_BONUS * math.log1p(each.usage.weight) for each in owners], np.float32)
    for start in range(first, len(wordings), _ROWS_AT_ONCE):
        end = min(start + _ROWS_AT_ONCE, len(wordings))
        cosines = (directions[start:end] @ directions[:end].T).round(3)
        spellings = cdist(texts[start:end], texts[:end], scorer=ratio, dtype=np.float32) / 100
        similarities = np.maximum(cosines, spellings)
        promise = similarities + np.outer(is_faculty[start:end] * _FACULTY_BONUS, is_faculty[:end])
        promise = np.tril(promise + sizes[:end], start - 1)
        columns: dict[int, list[int]] = defaultdict(list)
        rows, found = np.nonzero(promise >= _LEAST_SIMILARITY)
        order = np.lexsort((found, -promise[rows, found]))
        for row, column in zip(rows[order].tolist(), found[order].tolist(), strict=True):
            columns[row].append(column)
        for row in range(end - start):
            yield start + row, columns[row][:_MOST_ALIKE], similarities[row], cosines[row]


def _clues(wording: Wording) -> set[str]:
    return {*filter(is_proper, wording.terms), wording.number} - {""}


def _note_clues(
    by_clue: dict[str, list[int]], row: int, wording: Wording, short_forms: set[str]
) -> None:
    for clue in _clues(wording).union(short_forms, initials_of(wording.text)):
        by_clue[clue].append(row)


def _explain(row: Features) -> str:
    is_near = row["spelling_of_difference"] >= 75 and row["gained_proper"]
    of_names = (
        (row["is_corrected"], "misspelt"),
        (row["same_terms"], "same terms"),
        (row["same_subject"], "same subject"),
        (row["same_short_form"] > 0, "same acronym or code"),
        (row["initials"], "its initials"),
        (row["same_number"] > 0, "same number"),
        (row["same_eponym"] > 0, "named after the same person"),
        (is_near, "misspelt"),
        (not (row["lost"] or row["gained"]), "differs by a general word"),
        (not (row["lost"] and row["gained"]), "one name is part of the other"),
        (True, "renamed or translated"),
    )
    of_use = (
        (row["shared_authors"] >= 0.3, "shared authors"),
        (row["names_beneath_both"] > 1, "the same units beneath"),
    )
    reason = next(words for holds, words in of_names if holds)
    return ", ".join([reason, *(words for holds, words in of_use if holds)])
