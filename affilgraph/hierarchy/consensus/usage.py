"""How a name is used: with which units beneath it, by whom, from which domains, and when."""

from collections import Counter
from collections.abc import Sequence
from functools import cached_property

from affilgraph.hierarchy.consensus.concept import Concept
from affilgraph.hierarchy.consensus.families import FACULTIES
from affilgraph.hierarchy.consensus.weights import Weights, no_weights

SUCCESSIVE_YEARS = "successive years"

_LEAST_SHARED = 2
_ABOVE_CHANCE = 0.35
_ESTABLISHED = 5
"""Fewer publications say nothing of when a name was in use."""
_OVERLAPPING_YEARS = 2


class Usage:
    """Compares the use of concepts. In each comparison the rarer one comes first."""

    def __init__(self, concepts: Sequence[Concept]) -> None:
        self._concepts = concepts
        self._concept_of = {name: each for each in concepts for name in each.spellings}
        self._authors: dict[Concept, frozenset[int]] = {}

    def note_join(self, kept: Concept, gone: Concept) -> None:
        self._concept_of |= dict.fromkeys(gone.spellings, kept)
        self._authors.pop(kept, None)

    def evidence(self, rare: Concept, common: Concept) -> list[str]:
        """Name the ways in which two concepts are used like one unit."""
        found = {
            "children": self.shared_children(rare, common) >= _LEAST_SHARED,
            "authors": self.share_authors(rare, common),
            "e-mail domain": self._share_a_domain(rare, common),
            SUCCESSIVE_YEARS: _succeed_each_other(rare, common),
        }
        return [name for name, holds in found.items() if holds]

    def shared_children(self, rare: Concept, common: Concept) -> int:
        """Count the names written beneath both, if those are most of the rarer one's."""
        own, theirs = self.children(rare), self.children(common)
        shared = [weight for child, weight in own.items() if child in theirs]
        return len(shared) if 2 * sum(shared) >= sum(own.values()) else 0

    def children(self, concept: Concept) -> Weights[Concept]:
        beside = self._beside(concept)
        return no_weights() | {
            other: weight
            for other, weight in beside.items()
            if other.family > concept.family and other.family not in FACULTIES
        }

    def faculty(self, concept: Concept) -> Concept | None:
        """Find the faculty that a name is written with most."""
        beside = self._beside(concept)
        faculties = (other for other in beside if other.family in FACULTIES)
        return max(faculties, key=lambda other: (beside[other], other.identity), default=None)

    def share_authors(self, rare: Concept, common: Concept) -> bool:
        """Tell whether far more of a name's authors use another than common surnames explain."""
        own, theirs = self._authors_of(rare), self._authors_of(common)
        shared = len(own & theirs)
        if not shared or shared < min(_LEAST_SHARED, len(own)) or shared < _ABOVE_CHANCE * len(own):
            return False
        uses = self._uses_by_author[common.family in FACULTIES]
        elsewhere = uses.total() - len(own) - len(theirs)
        by_chance = sum(uses[author] - 1 for author in theirs) - shared
        return shared / len(own) - max(by_chance, 0) / max(elsewhere, 1) / 2 >= _ABOVE_CHANCE

    def _authors_of(self, concept: Concept) -> frozenset[int]:
        if concept not in self._authors:
            everyone = (statement.observed.authors for statement in concept.statements)
            self._authors[concept] = frozenset[int]().union(*everyone)
        return self._authors[concept]

    @cached_property
    def _uses_by_author(self) -> dict[bool, Counter[int]]:
        """Count with how many faculties, and how many other units, each author's name is seen."""
        uses = {True: Counter[int](), False: Counter[int]()}
        for concept in self._concepts:
            uses[concept.family in FACULTIES].update(self._authors_of(concept))
        return uses

    def _share_a_domain(self, rare: Concept, common: Concept) -> bool:
        """Look for a domain that most of both names' addresses have, and few others."""
        domain = _main_domain(rare)
        if not domain or domain != _main_domain(common):
            return False
        theirs = sum(domain in each.domains for each in rare.statements | common.statements)
        return 2 * theirs > self._uses_by_domain[domain]

    @cached_property
    def _uses_by_domain(self) -> Counter[str]:
        statements = {statement for concept in self._concepts for statement in concept.statements}
        return Counter(domain for statement in statements for domain in statement.domains)

    def _beside(self, concept: Concept) -> Weights[Concept]:
        beside: Weights[Concept] = no_weights()
        for statement in concept.statements:
            for name in statement.names if len(statement.names) > 1 else ():
                if (other := self._concept_of.get(name)) and other is not concept:
                    beside[other] += statement.weight
        return beside


def _main_domain(concept: Concept) -> str | None:
    uses = Counter(domain for statement in concept.statements for domain in statement.domains)
    return next((domain for domain, count in uses.items() if 2 * count > uses.total()), None)


def _succeed_each_other(first: Concept, second: Concept) -> bool:
    """Tell whether one name fell out of use about when the other came in."""
    spans = sorted(filter(None, map(_years, (first, second))))
    if len(spans) < 2 or min(first.weight, second.weight) < _ESTABLISHED:
        return False
    (began, ended), (came_in, last_seen) = spans
    return began < came_in and ended < last_seen and abs(ended - came_in) <= _OVERLAPPING_YEARS


def _years(concept: Concept) -> tuple[int, int] | None:
    observed = [statement.observed for statement in concept.statements]
    years = [year for each in observed for year in (each.first_year, each.last_year) if year]
    return (min(years), max(years)) if years else None
