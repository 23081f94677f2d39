"""A tree, in the form that the graph takes."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from affilgraph.hierarchy.default.concept import Statement
from affilgraph.hierarchy.default.naming import best_name, display, spellings_by_use
from affilgraph.hierarchy.default.path import Name
from affilgraph.hierarchy.default.tree import Tree
from affilgraph.hierarchy.default.unit import Unit
from affilgraph.hierarchy.default.wording import read_name
from affilgraph.hierarchy.model import Placement, Reason, Resolution, Resolved
from affilgraph.parse.model import Label


@dataclass(frozen=True, slots=True)
class Seat:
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
    units = sorted(tree.units.values(), key=lambda unit: unit.key)
    names = {
        unit: read_name(unit.official.names[0]) if unit.official else best_name(unit.spellings)
        for unit in units
    }
    resolved = [
        Resolved(
            key=unit.key,
            features=frozenset(above.key for above in unit.lineage),
            terms=_labelled_terms(names[above] for above in unit.lineage),
            name=names[unit].text if unit.official else display(names[unit]),
            kind=_kind(unit, names[unit].label),
            variants=_variants(unit),
            inferred=unit.key not in occupied,
            country=seat.country,
            city_id=seat.city_id,
        )
        for unit in units
    ]
    return Resolution(tuple(resolved), tuple(placements), _reasons(units))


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
        resolved[key] = replace(element, features=element.features.union(*inherited))
    return Resolution(tuple(resolved.values()), tuple(placements), reasons)


def _labelled_terms(names: Iterable[Name]) -> tuple[str, ...]:
    return tuple(sorted({f"{name.label}:{term}" for name in names for term in name.terms}))


def _kind(unit: Unit, label: Label) -> str:
    if label is Label.UNKNOWN:
        return "unit" if unit.parents else "institution"
    return label.value


def _variants(unit: Unit) -> tuple[str, ...]:
    official = unit.official.names if unit.official else ()
    return tuple(dict.fromkeys([*official, *spellings_by_use(unit.spellings)]))


def _reasons(units: Sequence[Unit]) -> dict[tuple[str, str], Reason]:
    within: dict[Unit, set[Statement]] = defaultdict(set)
    for unit in units:
        for above in unit.lineage:
            within[above] |= unit.statements
    reasons = {}
    for unit in units:
        for parent in unit.parents:
            # Every statement names the institution.
            stating = within[unit] & parent.statements if parent.parents else within[unit]
            reasons[unit.key, parent.key] = _reason(unit, parent, stating)
    return reasons


def _reason(unit: Unit, parent: Unit, stating: set[Statement]) -> Reason:
    observed = [statement.observed for statement in stating]
    first = min((each.first_year for each in observed if each.first_year), default=None)
    last = max((each.last_year for each in observed if each.last_year), default=None)
    source = "written" if stating else "completed"
    if unit.official and (unit.official.source == "chart" or parent.key in unit.official.parents):
        source = unit.official.source
        if source == "chart":
            first, last = unit.official.first_year, unit.official.last_year
    support = len(frozenset().union(*(each.publications for each in observed)))
    return Reason(source=source, support=support, first_year=first, last_year=last)
