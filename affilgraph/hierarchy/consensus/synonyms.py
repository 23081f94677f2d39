"""The names of one institution, clustered into concepts.

Names are taken from the most used down, and each joins the best concept so far or founds one. It
is compared with the concept's founding name, and checked against the use of all its members, so
that no chain of near-synonyms can grow.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import chain
from operator import itemgetter

from affilgraph.hierarchy.consensus.concept import Concept, Join, Statement, by_use, identity_of
from affilgraph.hierarchy.consensus.families import FACULTIES, FAMILY_OF, Family
from affilgraph.hierarchy.consensus.likeness import (
    TESTS,
    keyword_doubled,
    may_be_alike,
    may_stand_for,
    may_stand_for_registered,
)
from affilgraph.hierarchy.consensus.official import Official
from affilgraph.hierarchy.consensus.path import Name
from affilgraph.hierarchy.consensus.spelling import corrections
from affilgraph.hierarchy.consensus.weights import Weights, no_weights
from affilgraph.hierarchy.consensus.wording import Wording, field_of, read_name, wording_of
from affilgraph.hierarchy.model import Evidence
from affilgraph.parse.model import Label

OWN_DEPARTMENTS = "departments of its own"

_CANDIDATES_PER_TERM = 40
_TOGETHER = 0.1
"""Two names are two units if this share of the rarer one's strings has both."""
_BENEATH = 0.3
_LAPSE = 0.1
_MISSPELT = Evidence("misspelt", 0.95)


def find_concepts(
    statements: Sequence[Statement], officials: Mapping[str, Official], own_terms: frozenset[str]
) -> list[Concept]:
    official_names = {key: [*map(read_name, unit.names)] for key, unit in officials.items()}
    written: Weights[Name] = no_weights()
    for statement in statements:
        for name in statement.names:
            written[name] += statement.weight
    listed = [(name, 1) for names in official_names.values() for name in names]
    uses: Weights[str] = no_weights()
    for name, weight in chain(written.items(), listed):
        for term in name.terms:
            uses[term] += weight
    corrected = corrections(uses, (name.text for name in written))
    wordings = {
        name: wording_of(name, corrected, own_terms)
        for name in chain(written, *official_names.values())
    }

    index = _Index(uses, {key for key, unit in officials.items() if unit.source == "ror"})
    forms = _forms(statements, wordings)
    if corrected:
        _note_misspellings(forms.values(), corrected, own_terms)
    concepts = _official_concepts(official_names, wordings, forms, index)
    unofficial = (form for form in forms.values() if not form.official and form.wording.terms)
    for form in sorted(unofficial, key=lambda f: (f.family is Family.UNLABELLED, by_use(f))):
        if found := index.best_for(form):
            concept, evidence = found
            concept.absorb(form, evidence)
        else:
            index.add(form.wording, form)
            concepts.append(form)
    return concepts


def objection_to_joining(first: Concept, second: Concept) -> str | None:
    """Say how the use of two concepts shows them to be two units, whatever their words."""
    if first.family is Family.UNLABELLED and second.family in FACULTIES:
        return None  # "Fac Med, Med" says the same twice.
    if first.weight_with(second) > _TOGETHER * min(first.weight, second.weight):
        return "strings name both"
    if first.family is second.family:
        return None
    higher, lower = sorted((first, second), key=lambda concept: concept.family)
    outgrows = higher.departments and lower.family not in FACULTIES and higher.weight < lower.weight
    if outgrows or _have_own_departments(first, second):
        return OWN_DEPARTMENTS
    # A division that is written beneath departments is not itself a department.
    peers = FACULTIES if higher.family in FACULTIES - {Family.SCHOOL} else {higher.family}
    if sum(lower.beside[family] for family in peers) > _BENEATH * lower.weight:
        return "written at different levels"
    return None


def _have_own_departments(first: Concept, second: Concept) -> bool:
    """Some universities have both a faculty and a school of one subject."""
    rare, common = sorted((first.weight, second.weight))
    return (
        bool(first.departments and second.departments)
        and first.departments.isdisjoint(second.departments)
        and _department_terms(first).isdisjoint(_department_terms(second))
        and rare > _LAPSE * common
    )


def _department_terms(faculty: Concept) -> frozenset[str]:
    """Collect the words of a faculty's departments, of which translations share at least some."""
    return field_of(frozenset[str]().union(*faculty.departments)) - faculty.wording.subject


def _forms(
    statements: Sequence[Statement], wordings: Mapping[Name, Wording]
) -> dict[tuple[Wording, str], Concept]:
    """A concept for each wording, and apart from it for each ROR record that it is linked to."""
    forms: dict[tuple[Wording, str], Concept] = {}
    for statement in statements:
        for name in statement.names:
            key = wordings[name], name.ror_id
            if not (form := forms.get(key)):
                form = forms[key] = Concept(key[0], official=(name.ror_id,) if name.ror_id else ())
            form.weight += statement.weight
            form.spellings[name] += statement.weight
            form.statements.add(statement)
            if len(statement.names) > 1:
                _note_neighbours(form, name, statement, wordings)
    return forms


def _note_misspellings(
    forms: Iterable[Concept], corrected: Mapping[str, str], own_terms: frozenset[str]
) -> None:
    for form in forms:
        joins: dict[str, Join] = {}
        for name in form.spellings:
            if not form.official and not corrected.keys().isdisjoint(name.terms):
                identity = identity_of(wording_of(name, {}, own_terms))
                if identity != form.identity:
                    form.joins[name] = joins.setdefault(identity, Join(identity, _MISSPELT))


def _note_neighbours(
    form: Concept, name: Name, statement: Statement, wordings: Mapping[Name, Wording]
) -> None:
    others = [other for other in statement.names if other is not name]
    for family in {FAMILY_OF[other.label] for other in others}:
        form.beside[family] += statement.weight
    if form.family in FACULTIES:
        departments = (other for other in others if other.label is Label.DEPARTMENT)
        form.departments.update(wordings[department].subject for department in departments)


def _official_concepts(
    names: Mapping[str, Sequence[Name]],
    wordings: Mapping[Name, Wording],
    forms: Mapping[tuple[Wording, str], Concept],
    index: "_Index",
) -> list[Concept]:
    """A concept for each official unit, and one for each name that several of them bear."""
    own = {key: Concept(wordings[names[key][0]], official=(key,)) for key in sorted(names)}
    bearers: dict[Wording, set[str]] = defaultdict(set)
    for key in own:
        for name in names[key]:
            bearers[wordings[name]].add(key)
    for form in sorted((form for form in forms.values() if form.official), key=by_use):
        own[form.official[0]].absorb(form, None)
        unlinked = forms.get((form.wording, ""))
        if not unlinked or unlinked.weight <= 2 * form.weight:
            bearers.setdefault(form.wording, set(form.official))
    concepts = {concept.official: concept for concept in own.values()}
    for wording, keys in bearers.items():
        official = tuple(sorted(keys))
        concept = concepts.setdefault(official, Concept(wording, official=official))
        index.add(wording, concept)
        if wording.short_form and len(official) == 1:
            concept.official_short_forms.add(wording.short_form)
    return list(concepts.values())


class _Index:
    """Founding names by their terms."""

    def __init__(self, uses: Weights[str], registered: set[str]) -> None:
        self._registered = registered
        self._uses = uses
        self._entries: dict[object, list[tuple[Wording, Concept]]] = defaultdict(list)

    def add(self, wording: Wording, concept: Concept) -> None:
        for key in (wording.subject, *wording.terms):
            if len(entries := self._entries[key]) < _CANDIDATES_PER_TERM:
                entries.append((wording, concept))

    def best_for(self, form: Concept) -> tuple[Concept, Evidence] | None:
        """Find the concept that a form should join, and note the first that it may not."""
        ranked = sorted(self._alike(form), key=itemgetter(0, 1, 2))
        for position, (test, other_family, _, concept) in enumerate(ranked):
            evidence = TESTS[test][1]
            if objection := objection_to_joining(form, concept):
                form.lookalikes = form.lookalikes or [(concept, evidence, objection)]
                continue
            # "Dept Mech Engn" is no lapse if it may be one for two names.
            rivals = (
                rival
                for *rank, _, rival in ranked[position + 1 :]
                if rank == [test, other_family] and rival is not concept
            )
            if test > 1 and any(rival.weight * 3 > concept.weight for rival in rivals):
                return None
            return concept, evidence
        return None

    def _alike(self, form: Concept) -> Iterator[tuple[int, bool, object, Concept]]:
        wording = form.wording
        telling = sorted(sorted(wording.subject), key=self._uses.__getitem__)[:2]
        candidates: set[tuple[Wording, Concept]] = set()
        for key in (wording.subject, wording.number, *telling, *wording.eponym):
            candidates.update(self._entries.get(key, ()))
        for other, concept in candidates:
            if not may_be_alike(wording, other):
                continue
            is_registered = concept.official and self._registered.issuperset(concept.official)
            if is_registered and not may_stand_for_registered(wording, other):
                continue
            share = (form.weight + 1) / (concept.weight + 1)
            for rank, (test, _) in enumerate(TESTS):
                if test(wording, other, share):
                    if test is keyword_doubled or may_stand_for(wording, other, share):
                        yield rank, wording.family is not other.family, by_use(concept), concept
                    break
