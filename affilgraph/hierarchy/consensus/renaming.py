"""Joins the names of a unit that was renamed or translated, which its words alone do not show.

The less alike two names are, the more their use must agree: see `Usage.evidence`.
"""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from enum import IntEnum
from functools import lru_cache
from itertools import takewhile

from affilgraph.hierarchy.consensus.concept import Concept, by_use
from affilgraph.hierarchy.consensus.families import FACULTIES, Family
from affilgraph.hierarchy.consensus.synonyms import OWN_DEPARTMENTS, objection_to_joining
from affilgraph.hierarchy.consensus.usage import SUCCESSIVE_YEARS, Usage
from affilgraph.hierarchy.consensus.wording import field_of, is_number
from affilgraph.hierarchy.consensus.wordlists import kindred_terms, word_list
from affilgraph.hierarchy.model import Evidence
from affilgraph.parse.lexicon import GRAMMAR
from affilgraph.parse.stems import drop_umlauts
from affilgraph.parse.terms import is_vocabulary, name_terms
from affilgraph.parse.words import words

_ONLY_BY_AUTHORS = frozenset({Family.DIVISION, Family.TEAM})
_LEVELS = {
    **dict.fromkeys(FACULTIES, Family.FACULTY),
    Family.DEPARTMENT: Family.DEPARTMENT,
    Family.INSTITUTE: Family.INSTITUTE,
    Family.CENTRE: Family.INSTITUTE,
    **dict.fromkeys(_ONLY_BY_AUTHORS, Family.DEPARTMENT),
}
"""The keywords that can be renamed, each with the one that it is compared as."""
_LEAST_USES = 2
_CANDIDATES = 30
_STEM = 4
_RARER = 3
"""Without evidence of use, a name joins only one that is used this many times as often."""
_SCORE = 0.75
_SCORE_OF_SEVERAL = 0.85


class Closeness(IntEnum):
    UNRELATED = 0
    OVERLAPPING = 1
    CLOSE = 2
    EXTENDED = 3
    """One is the other with "and" and a further subject."""
    SAME_FIELD = 4


def join_renamed(concepts: list[Concept], usage: Usage) -> list[Concept]:
    """Let each name, from the most used down, join the one established name that it fits."""
    index: dict[tuple[Family, str], list[Concept]] = defaultdict(list)
    joined = set()
    for concept in sorted(filter(_may_be_renamed, concepts), key=_officials_first):
        keys = [(_LEVELS[concept.family], stem) for stem in _stems(concept)]
        candidates = {other for key in keys for other in index[key]} if not concept.official else ()
        fits = sorted(_fits(concept, candidates, usage), key=lambda fit: (-fit[0], by_use(fit[1])))
        if fits and not any(rank == fits[0][0] for rank, *_ in fits[1:]):
            _, kept, evidence = fits[0]
            kept.absorb(concept, evidence)
            usage.note_join(kept, concept)
            joined.add(concept)
        elif concept.official or concept.weight >= _LEAST_USES:
            for key in keys:
                if len(index[key]) < _CANDIDATES:
                    index[key].append(concept)
    return [concept for concept in concepts if concept not in joined]


def closeness(first: Concept, second: Concept) -> Closeness:
    """Grade how alike two names are, once filler and sweeping words are left out."""
    one, other = first.wording, second.wording
    if one.number != other.number or any(map(is_number, one.subject ^ other.subject)):
        return Closeness.UNRELATED
    if one.eponym and other.eponym and one.eponym.isdisjoint(other.eponym):
        return Closeness.UNRELATED
    ours, theirs = _field(one.subject), _field(other.subject)
    if ours == theirs and ours:
        return Closeness.SAME_FIELD
    if _extends(first, second) or _extends(second, first):
        return Closeness.EXTENDED
    shared = len(ours & theirs)
    shared += sum(
        any(_are_cognate(term, each, is_alone=not shared) for each in theirs - ours)
        for term in ours - theirs
    )
    differing = len(ours) + len(theirs) - 2 * shared
    if shared and differing <= (shared >= 2):
        return Closeness.CLOSE
    return Closeness.OVERLAPPING if shared and differing <= 2 * shared else Closeness.UNRELATED


def _fits(
    rare: Concept, candidates: Iterable[Concept], usage: Usage
) -> Iterator[tuple[int, Concept, Evidence]]:
    is_faculty = rare.family in FACULTIES
    for common in candidates:
        has_authors = usage.share_authors(rare, common)
        is_other_level = not is_faculty and rare.family is not common.family
        if not has_authors and (is_other_level or rare.family in _ONLY_BY_AUTHORS):
            continue
        close = closeness(rare, common)
        if close < (Closeness.SAME_FIELD if is_other_level else Closeness.CLOSE) and (
            is_other_level or not has_authors
        ):
            continue
        found = usage.evidence(rare, common)
        objection = objection_to_joining(rare, common)
        if objection and not (objection == OWN_DEPARTMENTS and has_authors):
            continue
        if reason := _reason(rare, common, close, found, usage):
            score = _SCORE_OF_SEVERAL if len(found) > 1 else _SCORE
            yield close * 10 + len(found), common, Evidence(reason, score)


def _reason(
    rare: Concept, common: Concept, close: Closeness, found: list[str], usage: Usage
) -> str | None:
    """Say why two names are one unit, if the evidence suffices for names so close."""
    is_faculty, is_department = rare.family in FACULTIES, rare.family is Family.DEPARTMENT
    faculties = set() if is_faculty else {usage.faculty(rare), usage.faculty(common)}
    if len(faculties - {None}) > 1:
        return None
    has_years = SUCCESSIVE_YEARS in found
    if close >= Closeness.CLOSE:
        is_enough = len(found) > has_years or (
            has_years and is_department and close > Closeness.CLOSE
        )
    elif close is Closeness.OVERLAPPING:
        is_enough = len(found) >= 2 and (is_faculty or has_years)
    else:
        is_enough = is_faculty and len(found) >= 3
    if is_enough:
        return "renamed or translated: " + ", ".join(found)
    if rare.family is common.family and _sound_alike(rare.wording.terms, common.wording.terms):
        return "same terms in another language"
    if common.official and close >= Closeness.EXTENDED and (is_faculty or is_department):
        return "former or shortened name of an official unit"
    if rare.weight * _RARER > common.weight:
        return None
    if close is Closeness.SAME_FIELD and is_faculty:
        return "same field"
    is_placed_alike = None not in faculties or rare.wording.subject < common.wording.subject
    if close is Closeness.EXTENDED and is_department and is_placed_alike:
        return "name extended by a subject"
    return None


def _extends(short: Concept, long: Concept) -> bool:
    """Accept "Physics and Astronomy" for "Physics", but not "Chemical and Civil Engineering"."""
    subject, longer = short.wording.subject, long.wording.subject
    if not (long.wording.opening in subject and subject < longer and len(longer - subject) <= 2):
        return False
    # "Medical Microbiology and Immunology" does not extend "Medicine".
    is_an_item = (
        len(subject) > 1
        or len(longer) == 2
        or any(longer & _first_item(name.text) == subject for name in long.spellings)
    )
    return (
        is_an_item
        and word_list("shared_head").isdisjoint(longer - subject)
        and not subject <= word_list("generic")
    )


@lru_cache(maxsize=1 << 14)
def _first_item(text: str) -> frozenset[str]:
    before_and = takewhile(
        lambda word: word not in GRAMMAR["and"], words(re.split("[&,]", text)[0])
    )
    return frozenset(name_terms(" ".join(before_and)))


def _may_be_renamed(concept: Concept) -> bool:
    if concept.family not in _LEVELS or not concept.wording.subject:
        return False
    return concept.family not in _ONLY_BY_AUTHORS or any(
        statement.observed.authors for statement in concept.statements
    )


def _officials_first(concept: Concept) -> tuple[bool, object]:
    return not concept.official, by_use(concept)


def _stems(concept: Concept) -> set[str]:
    """List the keys by which candidates meet. Faculties are few, so all of them meet."""
    if concept.family in FACULTIES:
        return {""}
    return {term[:_STEM] for term in _field(concept.wording.subject)}


@lru_cache(maxsize=1 << 16)
def _field(subject: frozenset[str]) -> frozenset[str]:
    kindred = kindred_terms()
    terms = field_of(subject) - word_list("sweeping") or subject & word_list("generic")
    return frozenset(_as_spoken(kindred.get(term, term)) for term in terms)


def _sound_alike(first: frozenset[str], second: frozenset[str]) -> bool:
    return set(map(_as_spoken, first)) == set(map(_as_spoken, second))


def _as_spoken(term: str) -> str:
    """Spell a term so that "bioeth" meets the "bioet" of languages that write no th."""
    return drop_umlauts(term.replace("ph", "f").replace("th", "t").replace("y", "i"))


def _are_cognate(first: str, second: str, *, is_alone: bool) -> bool:
    """Accept a term that was cut short. Alone, it must be no word: "pharm" is not "pharmacol"."""
    short, long = sorted((first, second), key=len)
    is_cut = len(short) >= _STEM and long.startswith(short)
    return is_cut and not (is_alone and is_vocabulary(short) and len(long) - len(short) > 1)
