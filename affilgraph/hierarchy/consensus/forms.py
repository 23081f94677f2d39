"""The statements of one institution, and the distinct forms of the names in them."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import InitVar, dataclass, field
from functools import cached_property

from affilgraph.hierarchy.consensus.families import Family
from affilgraph.hierarchy.consensus.official import Official
from affilgraph.hierarchy.consensus.path import Name
from affilgraph.hierarchy.consensus.sites import split_by_campus, usual_town
from affilgraph.hierarchy.consensus.statement import Statement, weight_of
from affilgraph.hierarchy.consensus.weights import Weights, no_weights
from affilgraph.hierarchy.consensus.wording import (
    Terms,
    Wording,
    names_a_unit,
    read_name,
    wording_of,
)


class Usage:
    """Where, when and by whom some statements were written."""

    def __init__(self, statements: Sequence[Statement]) -> None:
        self.statements = statements
        self.weight = weight_of(statements)

    @cached_property
    def statement_set(self) -> set[Statement]:
        return set(self.statements)

    @cached_property
    def publications(self) -> frozenset[int]:
        return _union([each.observed.publications for each in self.statements])

    @cached_property
    def authors(self) -> frozenset[int]:
        return _union([each.observed.authors for each in self.statements])

    @cached_property
    def years(self) -> tuple[int, int] | tuple[None, None]:
        observed = [each.observed for each in self.statements]
        years = [year for each in observed for year in (each.first_year, each.last_year) if year]
        return (min(years), max(years)) if years else (None, None)


@dataclass(eq=False, slots=True)
class Form:
    """The names with one keyword and the same terms, or those of one official unit."""

    wordings: list[Wording]
    """The usual one first. Only an official unit has several."""
    usage: Usage
    spellings: Weights[Name]
    official: Official | None = None
    campus: int | None = None
    """Its town, if a name is used at several campuses. The largest of them has 0."""
    wording: Wording = field(init=False)
    town: int | None = field(init=False)
    """The one that ROR gives, or most of its statements."""
    is_located: bool = field(init=False)
    """The town is more than one string's word, or the seat for want of any other."""
    seat: InitVar[int | None] = None

    def __post_init__(self, seat: int | None) -> None:
        self.wording = self.wordings[0]
        registered = self.official and self.official.city_id
        self.town = registered or usual_town(self.usage.statements)
        is_away = self.town != seat and self.usage.weight > 1
        self.is_located = bool(self.town and (registered or is_away or self.campus is not None))

    @property
    def identity(self) -> str:
        return self.official.key if self.official else self.wording.identity


Named = dict[Statement, list[Form]]
"""The forms in each statement, general before specific as far as the string shows."""


def read_forms(
    statements: Sequence[Statement],
    officials: Mapping[str, Official],
    own_terms: Terms,
    seat: int | None,
) -> tuple[list[Form], Named]:
    """Group the names that stand for units. Forms come in the order of their claim to lead."""
    uses: dict[str, dict[Statement, Name]] = {key: {} for key in officials}
    for statement in statements:
        for name in statement.names:
            wording = wording_of(name, own_terms)
            if name.ror_id in officials or names_a_unit(name, wording):
                key = name.ror_id if name.ror_id in officials else wording.identity
                uses.setdefault(key, {}).setdefault(statement, name)
    forms, mentions = [], {statement: list[tuple[int, Form]]() for statement in statements}
    for key, names in uses.items():
        for form in _forms(names, officials.get(key), own_terms, seat):
            forms.append(form)
            for statement in form.usage.statements:
                mentions[statement].append((statement.names.index(names[statement]), form))
    named = {statement: [form for _, form in sorted(own)] for statement, own in mentions.items()}
    return sorted(forms, key=_precedence), named


def _forms(
    names: Mapping[Statement, Name], official: Official | None, own_terms: Terms, seat: int | None
) -> Iterable[Form]:
    def form(statements: list[Statement], campus: int | None) -> Form:
        spellings: Weights[Name] = no_weights()
        for statement in statements:
            spellings[names[statement]] += statement.weight
        by_use = sorted(spellings, key=lambda name: (-spellings[name], name))
        known_as = [*map(read_name, official.names), *by_use] if official else by_use[:1]
        wordings: dict[str, Wording] = {}
        for wording in (wording_of(name, own_terms) for name in known_as):
            wordings.setdefault(wording.identity, wording)
        return Form([*wordings.values()], Usage(statements), spellings, official, campus, seat)

    whole = form(list(names), None)
    campuses = {} if official else split_by_campus(whole.wording, whole.usage.statements)
    return [form(here, campus) for campus, here in campuses.items()] or [whole]


def _precedence(form: Form) -> tuple[bool, bool, bool, int, str, int]:
    """Put first what other names are best compared with: the official, full and usual one."""
    wording = form.wording
    return (
        not form.official,
        bool(wording.short_form),
        wording.family is Family.UNLABELLED or wording.is_campus,
        -form.usage.weight,
        form.identity,
        form.campus or 0,
    )


def _union(sets: Sequence[frozenset[int]]) -> frozenset[int]:
    return sets[0] if len(sets) == 1 else frozenset[int]().union(*sets)
