"""An institution's other towns: the sites of an institute, and the campuses of a university."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import lru_cache

from affilgraph.hierarchy.consensus.concept import Concept, Statement, by_use
from affilgraph.hierarchy.consensus.families import FACULTIES, FAMILY_OF, FIXED_LEVELS, Family
from affilgraph.hierarchy.consensus.official import are_near
from affilgraph.hierarchy.consensus.path import Name
from affilgraph.hierarchy.consensus.weights import Weights, heaviest, no_weights
from affilgraph.hierarchy.consensus.wording import Wording, is_proper
from affilgraph.hierarchy.consensus.wordlists import word_list
from affilgraph.hierarchy.model import Evidence
from affilgraph.parse import places
from affilgraph.parse.model import Label
from affilgraph.parse.terms import name_terms

_LEAST_NAMED_TOWNS = 2
_LEAST_SITE = 2
_OUTSKIRTS_KM = 12
_LEAST_CAMPUS = 6
_LEAST_CAMPUS_UNITS = 2
_LEAST_NAMESAKE = 3
_SHARED_AUTHORS = 1 / 3
_MOSTLY = 2 / 3
_STATIONS = frozenset({Label.CENTRE, Label.COLLECTION, Label.INSTITUTE, Label.UNKNOWN})
_SAME_TOWN = Evidence("named after the same town", 0.9)


def with_town_sites(
    concepts: list[Concept], statements: Sequence[Statement], seat: int | None
) -> list[Concept]:
    """Make each town a unit, if the institution names its units after towns.

    "Sez Lodi", "Sez Diagnost Lodi" and a bare address in Lodi then count for Lodi.
    """
    towns = {each.city_id for each in statements if each.city_id and each.city_id != seat}
    if len(towns) < _LEAST_NAMED_TOWNS:
        return concepts
    town_of = {_terms_of(town): town for town in sorted(towns)}
    named: dict[int, list[Concept]] = defaultdict(list)
    for concept in sorted(concepts, key=by_use):
        town = town_of.get(concept.wording.terms - word_list("site"))
        if town and not concept.official and concept.family not in {*FACULTIES, Family.SITE}:
            named[town].append(concept)
    in_faculties = sum(each.weight for each in concepts if each.family in FACULTIES)
    in_towns = sum(each.weight for group in named.values() for each in group)
    if len(named) < _LEAST_NAMED_TOWNS or in_faculties > in_towns:
        return concepts
    for town, group in named.items():
        for statement in (each for concept in group for each in concept.statements):
            statement.site = town
    for statement in statements:
        if statement.site is None and statement.city_id and statement.city_id in towns:
            statement.site = _nearest(statement.city_id, named, seat)
    gone = {concept for group in named.values() for concept in group}
    sites = (_site(town, here, named.get(town, ())) for town, here in _by_site(statements).items())
    return [each for each in concepts if each not in gone] + list(filter(None, sites))


def note_campuses(statements: Sequence[Statement], seat: int | None) -> None:
    """Give a site to the statements from distant towns that have departments of their own."""
    away: dict[int, list[Statement]] = defaultdict(list)
    for statement in statements:
        if statement.city_id and statement.site is None and not are_near(statement.city_id, seat):
            away[statement.city_id].append(statement)
    for town, here in away.items():
        if _is_a_campus(here):
            for statement in here:
                statement.site = town


def _is_a_campus(statements: Sequence[Statement]) -> bool:
    """Tell a campus from a field station, whose staff belong to the departments at the seat."""
    total = _weight(statements)
    names = (name for statement in statements for name in statement.names)
    levels = {name.terms for name in names if FAMILY_OF[name.label] in FIXED_LEVELS}
    at_centres = _weight(
        each for each in statements if any(name.label in _STATIONS for name in each.names)
    )
    return total >= _LEAST_CAMPUS and len(levels) >= _LEAST_CAMPUS_UNITS and at_centres * 3 < total


def namesakes_by_site(concept: Concept, statements: Iterable[Statement]) -> list[list[Statement]]:
    """Divide the uses of a name among the sites that each have such a unit, the largest first."""
    groups: dict[int, list[Statement]] = defaultdict(list)
    for statement in statements:
        groups[statement.site or 0].append(statement)
    is_unique = concept.wording.eponym or any(map(is_proper, concept.wording.subject))
    if len(groups) == 1 or concept.family not in FIXED_LEVELS or is_unique:
        return [[each for group in groups.values() for each in group]]
    main, *others = (
        groups[site] for site in sorted(groups, key=lambda s: (-_weight(groups[s]), s))
    )
    authors, main_weight = _authors(main), _weight(main)
    apart = []
    for group in others:
        own = _authors(group)
        # Addresses without a town count for the seat, and some give the seat from anywhere.
        least = _LEAST_NAMESAKE if group[0].site else max(_LEAST_NAMESAKE, main_weight / 3)
        if _weight(group) >= least and len(own & authors) <= _SHARED_AUTHORS * len(own):
            apart.append(group)
        else:
            main += group
    return [main, *apart]


def usual_town(statements: Iterable[Statement]) -> int | None:
    """Find the town that most of a unit's publications give."""
    uses: Weights[int] = no_weights()
    for statement in statements:
        uses[statement.site or statement.city_id or 0] += statement.weight
    town = heaviest(uses)
    return town if town and uses[town] >= max(_LEAST_SITE, _MOSTLY * sum(uses.values())) else None


def _site(town: int, statements: Sequence[Statement], named: Sequence[Concept]) -> Concept | None:
    city = places.city(town)
    if not city or (not named and _weight(statements) < _LEAST_SITE):
        return None
    name = Name(Label.CAMPUS, city.name, name_terms(city.name))
    site = Concept(Wording(Family.SITE, _terms_of(town), _terms_of(town)))
    for concept in named:
        site.absorb(concept, _SAME_TOWN)
    for statement in statements:
        statement.names = (name, *statement.names)
    site.statements.update(statements)
    site.spellings[name] = site.weight = _weight(statements)
    return site


def _nearest(town: int, sites: Iterable[int], seat: int | None) -> int | None:
    """Find the named site on whose outskirts a town lies, or else take the town itself."""
    here = places.city(town)
    cities = filter(None, (places.city(id) for id in (*sites, seat) if id))
    distances = {city.id: places.distance_km(here, city) for city in cities if here}
    nearest = min(sorted(distances), key=distances.__getitem__, default=town)
    site = nearest if distances.get(nearest, 0) <= _OUTSKIRTS_KM else town
    return None if site == seat else site


def _by_site(statements: Iterable[Statement]) -> dict[int, list[Statement]]:
    by_site = defaultdict(list)
    for statement in statements:
        if statement.site:
            by_site[statement.site].append(statement)
    return dict(sorted(by_site.items()))


@lru_cache(maxsize=1 << 14)
def _terms_of(town: int) -> frozenset[str]:
    city = places.city(town)
    return frozenset(name_terms(city.name) if city else [str(town)])


def _authors(statements: Iterable[Statement]) -> frozenset[int]:
    return frozenset[int]().union(*(statement.observed.authors for statement in statements))


def _weight(statements: Iterable[Statement]) -> int:
    return sum(statement.weight for statement in statements)
