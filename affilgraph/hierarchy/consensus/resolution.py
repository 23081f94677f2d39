"""A tree, in the form that the graph takes."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from affilgraph.hierarchy.consensus.concept import Statement
from affilgraph.hierarchy.consensus.evidence import Synonyms, lookalikes
from affilgraph.hierarchy.consensus.likeness import TESTS
from affilgraph.hierarchy.consensus.naming import (
    best_name,
    display,
    kind_of,
    labelled_terms,
    plain_wording,
    spellings_by_use,
)
from affilgraph.hierarchy.consensus.sites import usual_town
from affilgraph.hierarchy.consensus.tree import Tree
from affilgraph.hierarchy.consensus.unit import Unit, by_key
from affilgraph.hierarchy.consensus.wording import read_name
from affilgraph.hierarchy.model import Lookalike, Placement, Reason, Resolution, Resolved, Synonym
from affilgraph.hierarchy.spelling_out.units import with_name_in_full
from affilgraph.parse import places


class Seat(NamedTuple):
    """Where an institution is."""

    country: str | None = None
    city_id: int | None = None


def describe(tree: Tree, statements: Sequence[Statement], seat: Seat) -> Resolution:
    """Turn a tree into representations, with the evidence for each join and each edge."""
    resolved: dict[Unit, Resolved] = {}
    for unit in tree.units.values():  # Parents come first.
        resolved[unit] = _resolved(unit, [resolved[parent] for parent in unit.parents], seat)
    elsewhere = list(_tell_campuses_apart(tree, resolved))
    synonyms = Synonyms(tree)
    placements = [
        Placement(
            statement.observed.id,
            unit.key,
            reason,
            synonyms.key_used_by(statement, unit),
            tuple(map(by_key, tree.candidates(statement))) if reason == "ambiguous" else (),
        )
        for statement in statements
        for unit, reason in tree.places(statement)
    ]
    return Resolution(
        tuple(sorted(resolved.values(), key=by_key)),
        tuple(placements),
        _reasons(list(resolved)),
        tuple(synonyms.found),
        (*lookalikes(tree), *elsewhere),
    )


def _resolved(unit: Unit, parents: Sequence[Resolved], seat: Seat) -> Resolved:
    name = read_name(unit.official.names[0]) if unit.official else best_name(unit.spellings)
    features, terms = {unit.key}, set(labelled_terms(name))
    for parent in parents:
        features |= parent.features
        terms.update(parent.terms)
    place = _place(unit, parents[0]) if parents else seat
    resolved = Resolved(
        key=unit.key,
        features=frozenset(features),
        terms=tuple(sorted(terms)),
        name=name.text if unit.official else display(name),
        kind=kind_of(name, is_institution=not parents),
        variants=_variants(unit),
        country=place.country,
        city_id=place.city_id,
        wording=plain_wording(name),
    )
    return resolved if unit.official else with_name_in_full(resolved)


def _place(unit: Unit, parent: Resolved) -> Seat:
    """Locate a unit by its ROR record or its strings, or else where its parent is."""
    town = (unit.official and unit.official.city_id) or usual_town(unit.statements)
    if town and town != parent.city_id and (city := places.city(town)):
        return Seat(city.country, city.id)
    return Seat(parent.country, parent.city_id)


def _tell_campuses_apart(tree: Tree, resolved: dict[Unit, Resolved]) -> Iterator[Lookalike]:
    """Add its town to a unit whose namesake beside it lies elsewhere, and note their likeness."""
    for main, *others in filter(None, tree.bearers.values()):
        for unit in others:
            own, town = resolved[unit], places.city(resolved[unit].city_id or 0)
            if town and town.id != resolved[main].city_id and unit.parents == main.parents:
                resolved[unit] = own._replace(name=f"{own.name} ({town.name})")
                yield Lookalike(unit.key, main.key, TESTS[0][1], None)


def combine(resolutions: Iterable[Resolution]) -> Resolution:
    """The institutions of one block. A chart unit that they share lies beneath each of them."""
    resolved: dict[str, Resolved] = {}
    placements: list[Placement] = []
    reasons: dict[tuple[str, str], Reason] = {}
    shared: dict[str, frozenset[str]] = {}
    synonyms: list[Synonym] = []
    kept_apart: list[Lookalike] = []
    for resolution in resolutions:
        synonyms += resolution.synonyms
        kept_apart += resolution.lookalikes
        for element in resolution.resolved:
            if (first := resolved.setdefault(element.key, element)) is not element:
                shared[element.key] = shared.get(element.key, first.features) | element.features
        placements += resolution.placements
        reasons |= resolution.reasons
    for key, element in resolved.items() if shared else ():
        inherited = (shared[above] for above in element.features if above in shared)
        resolved[key] = element._replace(features=element.features.union(*inherited))
    return Resolution(
        tuple(resolved.values()), tuple(placements), reasons, tuple(synonyms), tuple(kept_apart)
    )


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
