"""A tree, in the form that the graph takes."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from affilgraph.hierarchy.consensus.concept import Statement
from affilgraph.hierarchy.consensus.naming import best_name, display, spellings_by_use
from affilgraph.hierarchy.consensus.tree import Tree
from affilgraph.hierarchy.consensus.unit import Unit, by_key
from affilgraph.hierarchy.consensus.wording import read_name
from affilgraph.hierarchy.model import Placement, Reason, Resolution, Resolved
from affilgraph.parse.model import Label


class Seat(NamedTuple):
    """Where an institution is."""

    country: str | None = None
    city_id: int | None = None


def describe(tree: Tree, statements: Sequence[Statement], seat: Seat) -> Resolution:
    placements = [
        Placement(statement.observed.id, unit.key, reason)
        for statement in statements
        for unit, reason in tree.places(statement)
    ]
    occupied = {placement.key for placement in placements}
    resolved: dict[Unit, Resolved] = {}
    for unit in tree.units.values():  # Parents come first.
        name = read_name(unit.official.names[0]) if unit.official else best_name(unit.spellings)
        features, terms = {unit.key}, {f"{name.label!s}:{term}" for term in name.terms}
        for parent in unit.parents:
            features |= resolved[parent].features
            terms.update(resolved[parent].terms)
        resolved[unit] = Resolved(
            key=unit.key,
            features=frozenset(features),
            terms=tuple(sorted(terms)),
            name=name.text if unit.official else display(name),
            kind=_kind(unit, name.label),
            variants=_variants(unit),
            inferred=unit.key not in occupied,
            country=seat.country,
            city_id=seat.city_id,
        )
    in_order = tuple(sorted(resolved.values(), key=by_key))
    return Resolution(in_order, tuple(placements), _reasons(list(resolved)))


def combine(resolutions: Iterable[Resolution]) -> Resolution:
    """The institutions of one block. A chart unit that they share lies beneath each of them."""
    resolved: dict[str, Resolved] = {}
    placements: list[Placement] = []
    reasons: dict[tuple[str, str], Reason] = {}
    shared: dict[str, frozenset[str]] = {}
    for resolution in resolutions:
        for element in resolution.resolved:
            if (first := resolved.setdefault(element.key, element)) is not element:
                shared[element.key] = shared.get(element.key, first.features) | element.features
        placements += resolution.placements
        reasons |= resolution.reasons
    for key, element in resolved.items() if shared else ():
        inherited = (shared[above] for above in element.features if above in shared)
        resolved[key] = element._replace(features=element.features.union(*inherited))
    return Resolution(tuple(resolved.values()), tuple(placements), reasons)


def _kind(unit: Unit, label: Label) -> str:
    if label is Label.UNKNOWN:
        return "unit" if unit.parents else "institution"
    return str(label)


def _variants(unit: Unit) -> tuple[str, ...]:
    written = spellings_by_use(unit.spellings)
    return tuple(dict.fromkeys([*unit.official.names, *written]) if unit.official else written)


def _reasons(units: Sequence[Unit]) -> dict[tuple[str, str], Reason]:
    """`units` has parents first."""
    within = {unit: set(unit.statements) for unit in units}
    reasons = {}
    for unit in reversed(units):
        for parent in unit.parents:
            stating = within[unit]  # Every statement names the institution.
            if parent.parents:
                within[parent] |= stating
                stating = stating & parent.statements
            reasons[unit.key, parent.key] = _reason(unit, parent, stating)
    return reasons


def _reason(unit: Unit, parent: Unit, stating: set[Statement]) -> Reason:
    publications: set[int] = set()
    years: list[int | None] = []
    for statement in stating:
        observed = statement.observed
        publications |= observed.publications
        years += observed.first_year, observed.last_year
    known = sorted(filter(None, years))
    first, last = (known[0], known[-1]) if known else (None, None)
    source = "written" if stating else "completed"
    if unit.official and (unit.official.source == "chart" or parent.key in unit.official.parents):
        source = unit.official.source
        if source == "chart":
            first, last = unit.official.first_year, unit.official.last_year
    return Reason(source, len(publications), first, last)
