"""Acronyms and laboratory codes, learnt from the strings that give a name beside them."""

import math
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence

from affilgraph.hierarchy.consensus.concept import Concept, Statement, by_use
from affilgraph.hierarchy.consensus.families import FIXED_LEVELS, Family
from affilgraph.hierarchy.consensus.path import Name
from affilgraph.hierarchy.consensus.synonyms import objection_to_joining
from affilgraph.hierarchy.consensus.wording import short_forms_of
from affilgraph.hierarchy.model import Evidence
from affilgraph.parse.lexicon import STOP_WORDS
from affilgraph.parse.model import Label
from affilgraph.parse.words import words

Named = Sequence[tuple[Name, Concept]]
"""The names of one statement, with their concepts."""

_LONGEST_ACRONYM = 12
_WRITTEN_TOGETHER = Evidence("same acronym or code", 0.95)
_INITIALS = Evidence("its initials", 0.8)


def join_by_short_forms(concepts: list[Concept], statements: Sequence[Statement]) -> list[Concept]:
    """Acronyms come first, so that a code finds one laboratory where a string names it twice."""
    if len(concepts) < 2:
        return concepts
    for holders_in in (_acronym_holders, _code_holders):
        concepts = _join(concepts, statements, holders_in)
    return _join_initials(concepts)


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


def _acronym_holders(named: Named) -> Iterator[tuple[str, Concept, float]]:
    for name, concept in named:
        attached = short_forms_of(name)[: len(name.acronyms)]
        nearby = [other.wording.short_form for _, other in named if other is not concept]
        for short_form in {*attached, *nearby} - {""}:
            if spells(short_form, name.text) or f"({short_form})" in name.text.lower():
                yield short_form, concept, 1


def _code_holders(named: Named) -> Iterator[tuple[str, Concept, float]]:
    laboratories = {
        concept
        for name, concept in named
        if not _is_bare_code(concept)
        and name.label is not Label.GROUP
        and (name.label is not Label.UNKNOWN or name.acronyms or concept.official)
        and concept.family not in {*FIXED_LEVELS, Family.SITE}
    }
    for name, concept in named:
        holders = laboratories if _is_bare_code(concept) else {concept}
        for code in short_forms_of(name)[len(name.acronyms) :]:
            for holder in holders:
                yield code, holder, 1 / len(holders)


def _is_bare_code(concept: Concept) -> bool:
    short_form = concept.wording.short_form
    return not concept.official and any(short_form == code.lower() for code in concept.codes)


def _join(
    concepts: list[Concept],
    statements: Sequence[Statement],
    holders_in: Callable[[Named], Iterator[tuple[str, Concept, float]]],
) -> list[Concept]:
    evidence = _typical_holders(concepts, statements, holders_in)
    bare = defaultdict(list)
    for concept in concepts:
        for short_form in {
            concept.wording.short_form,
            *concept.official_short_forms,
        } & evidence.keys():
            bare[short_form].append(concept)
    joined: dict[Concept, Concept] = {}

    def current(concept: Concept) -> Concept:
        while concept in joined:
            concept = joined[concept]
        return concept

    def join(first: Concept, second: Concept) -> None:
        if first is not second and not (first.official and second.official):
            kept, other = (second, first) if second.official else (first, second)
            kept.absorb(other, _WRITTEN_TOGETHER)
            joined[other] = kept

    for short_form, holders in sorted(evidence.items()):
        best, *others = sorted(holders, key=lambda holder: (-holders[holder], by_use(holder)))
        for other in others:
            is_translation = holders_in is _code_holders and holders[other] >= 0.6 * other.weight
            is_related = is_translation or _share_a_subject(best, other)
            if is_related and not objection_to_joining(current(best), current(other)):
                join(current(best), current(other))
        agreeing = math.fsum(
            share for each, share in holders.items() if current(each) is current(best)
        )
        if agreeing > math.fsum(holders.values()) / 2:
            for concept in sorted(bare[short_form], key=by_use):
                join(current(best), current(concept))
    return [concept for concept in concepts if concept not in joined]


def _typical_holders(
    concepts: Sequence[Concept],
    statements: Sequence[Statement],
    holders_in: Callable[[Named], Iterator[tuple[str, Concept, float]]],
) -> Mapping[str, dict[Concept, float]]:
    """Find for each short form the concepts that have it in half of their uses of any."""
    concept_of = {name: concept for concept in concepts for name in concept.spellings}
    with_short_forms = {
        name
        for name, c in concept_of.items()
        if name.acronyms or name.codes or c.wording.short_form
    }
    evidence: dict[str, dict[Concept, float]] = defaultdict(lambda: defaultdict(float))
    with_any: Counter[Concept] = Counter()
    written: Counter[tuple[str, Concept]] = Counter()
    for statement in statements:
        if with_short_forms.isdisjoint(statement.names):
            continue
        named = [(name, concept_of[name]) for name in statement.names if name in concept_of]
        found = set(holders_in(named))
        # In a fixed order, since sums of floats depend on it.
        for short_form, concept, share in sorted(found, key=lambda each: each[2]):
            evidence[short_form][concept] += share * statement.weight
            written[short_form, concept] += statement.weight
        for concept in {concept for _, concept, _ in found}:
            with_any[concept] += statement.weight
    typical = {
        short_form: {
            c: share for c, share in holders.items() if written[short_form, c] * 2 >= with_any[c]
        }
        for short_form, holders in evidence.items()
    }
    return {short_form: holders for short_form, holders in typical.items() if holders}


def _share_a_subject(first: Concept, second: Concept) -> bool:
    ours, theirs = first.wording.subject, second.wording.subject
    return len(ours & theirs) * 2 >= min(len(ours), len(theirs))


def _join_initials(concepts: list[Concept]) -> list[Concept]:
    """An acronym that no string spells out joins the one name that has exactly its initials."""
    bare = [
        c for c in concepts if not c.official and 3 <= len(c.wording.short_form) <= _LONGEST_ACRONYM
    ]
    if not bare:
        return concepts
    by_initials = defaultdict(set)
    for concept in concepts:
        for name in concept.spellings if len(concept.wording.terms) > 1 else ():
            by_initials["".join(term[0] for term in name.terms)].add(concept)
            content = (word for word in words(name.text) if word not in STOP_WORDS)
            by_initials["".join(word[0] for word in content)].add(concept)
    joined = set()
    for acronym in sorted(bare, key=by_use):
        holders = sorted(by_initials.get(acronym.wording.short_form, ()), key=by_use)
        if holders and holders[0].weight > 4 * sum(other.weight for other in holders[1:]):
            holders[0].absorb(acronym, _INITIALS)
            joined.add(acronym)
    return [concept for concept in concepts if concept not in joined]
