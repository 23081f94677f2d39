"""The part of an institution's tree that its strings put beyond doubt. It needs no model.

Names that may or may not be variants of a larger one are left out, as nothing labels them.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from rapidfuzz.fuzz import ratio

from affilgraph.hierarchy.consensus import naming
from affilgraph.hierarchy.consensus.families import FACULTIES, Family
from affilgraph.hierarchy.consensus.forms import Form, Named
from affilgraph.hierarchy.consensus.method import forms_of
from affilgraph.hierarchy.consensus.path import Name
from affilgraph.hierarchy.consensus.vectors import Vectors, unit_length
from affilgraph.hierarchy.consensus.wording import field_of, is_proper
from training.units.corpus import Institution
from training.units.trees import Tree, Unit

_LEAST_STATEMENTS = 25
_ESTABLISHED = 4
_AKIN = 0.8
_NO_UNITS = frozenset({Family.SITE, Family.UNLABELLED})


class Attested(NamedTuple):
    institution: Institution
    tree: Tree
    """Departments without a parent are among them, though they may well have one."""
    units: dict[Name, Unit]


def attest(institution: Institution, meanings: Vectors) -> Attested | None:
    if len(institution.statements) < _LEAST_STATEMENTS:
        return None
    forms, named = forms_of(institution.statements, {}, *institution[1:])
    forms = [f for f in forms if f.wording.family not in _NO_UNITS and not f.wording.short_form]
    main = _main_forms(forms, named, meanings)
    votes: dict[Form, Counter[Form]] = defaultdict(Counter)
    for statement, own in named.items():
        known = {main[form] for form in own if form in main}
        for form in known:
            votes[form].update({o: statement.weight for o in known if _level(o) < _level(form)})
    units: dict[Form, Unit] = {}
    tree = []
    for form in sorted(dict.fromkeys(main.values()), key=_level):
        name = naming.best_name(form.spellings).text
        for parent, size in _parents(form, votes[form]):
            tree.append(Unit([name], parent and units[parent], size))
            units.setdefault(form, tree[-1])
    by_name = {name: units[main[form]] for form in main for name in form.spellings}
    return Attested(institution, tree, by_name)


def _level(form: Form) -> int:
    family = form.wording.family
    levels = {Family.DEPARTMENT: 2, Family.INSTITUTE: 2}
    return 1 if family in FACULTIES else levels.get(family, 3)


def _parents(form: Form, votes: Counter[Form]) -> Iterator[tuple[Form | None, int]]:
    """Give a name the lowest parent that it is written with, and a namesake for each rival."""
    weight = form.usage.weight
    share = 0.03 if form.wording.family is Family.DEPARTMENT else 0.3
    enough = [each for each in votes if votes[each] >= share * weight]
    lowest = [each for each in enough if _level(each) == max(map(_level, enough))]
    first, *rivals = sorted(lowest, key=lambda each: (-votes[each], each.identity)) or [None]
    yield first, weight
    if form.wording.family in (Family.DEPARTMENT, Family.DIVISION):
        yield from ((rival, votes[rival]) for rival in rivals if votes[rival] > 1)


def _main_forms(forms: Sequence[Form], named: Named, meanings: Vectors) -> dict[Form, Form]:
    """Map each form to the one that it plainly is, and leave out those in doubt."""
    directions = unit_length(meanings.summed(form.wording.subject for form in forms))
    cosines = directions @ directions.T
    main: dict[Form, Form] = {}
    kept: list[int] = []
    for row, form in enumerate(forms):
        beside = {other for each in form.usage.statements for other in named[each]}
        alike = [
            forms[column]
            for column in kept
            if _is_alike(form, forms[column], cosines[row, column]) and forms[column] not in beside
        ]
        if same := [other for other in alike if _is_plainly(form, other)]:
            main[form] = same[0]
        elif all(_is_plainly_another(form, other, beside) for other in alike):
            main[form] = form
            kept.append(row)
    return main


def _is_alike(form: Form, other: Form, cosine: float) -> bool:
    own, theirs = field_of(form.wording.terms), field_of(other.wording.terms)
    if own.isdisjoint(theirs) and cosine < _AKIN:
        return ratio(" ".join(sorted(own)), " ".join(sorted(theirs)), score_cutoff=85) > 0
    is_nested = own <= theirs or theirs <= own
    shares_name = any(map(is_proper, own & theirs))
    return cosine >= _AKIN or is_nested or shares_name or len(own & theirs) >= len(own ^ theirs)


def _is_plainly(form: Form, other: Form) -> bool:
    families = {form.wording.family, other.wording.family}
    is_one_kind = len(families) == 1 or families <= FACULTIES
    return is_one_kind and form.wording.subject == other.wording.subject


def _is_plainly_another(form: Form, other: Form, beside: set[Form]) -> bool:
    """Trust established names, and names on different levels that are written as such."""
    own, theirs = form.wording, other.wording
    is_same_field = field_of(own.subject) == field_of(theirs.subject)
    if _level(form) != _level(other):
        lower = form if _level(form) > _level(other) else None
        is_beneath_a_peer = lower and any(_level(each) == _level(other) for each in beside)
        return not is_same_field or bool(is_beneath_a_peer) or own.family is Family.PROGRAMME
    is_established = form.usage.weight >= max(_ESTABLISHED, other.usage.weight / 6)
    if own.family in FACULTIES:
        return is_established and not is_same_field and not (own.opening or theirs.opening)
    is_plain = not any(map(is_proper, own.terms ^ theirs.terms))
    is_half = (own.opening or theirs.opening) and (
        own.subject < theirs.subject or theirs.subject < own.subject
    )
    is_crossed = field_of(own.subject) - theirs.subject and field_of(theirs.subject) - own.subject
    is_short = len(own.subject | theirs.subject) <= 3
    is_clear = is_established or (
        is_short and (is_crossed or len(own.subject & theirs.subject) < 2)
    )
    return bool(is_clear and is_plain and not is_same_field and not is_half)
