"""An institution's other towns: the sites of an institute, and the campuses of a university."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache

from affilgraph.hierarchy.consensus.families import FACULTIES, FAMILY_OF, FIXED_LEVELS
from affilgraph.hierarchy.consensus.official import Official, are_near
from affilgraph.hierarchy.consensus.path import Name
from affilgraph.hierarchy.consensus.statement import Statement, weight_of
from affilgraph.hierarchy.consensus.weights import Weights, heaviest, no_weights
from affilgraph.hierarchy.consensus.wording import Terms, Wording, is_proper, read_name, wording_of
from affilgraph.hierarchy.consensus.wordlists import word_list
from affilgraph.parse import places
from affilgraph.parse.model import Label
from affilgraph.parse.terms import name_terms

_LEAST_NAMED_TOWNS = 2
_OUTSKIRTS_KM = 12
_LEAST_CAMPUS = 6
_LEAST_CAMPUS_UNITS = 2
_LEAST_NAMESAKE = 3
_SHARED_AUTHORS = 1 / 3
_MOSTLY = 2 / 3
_LEAST_TOWN = 5_000
_STATIONS = frozenset({Label.CENTRE, Label.COLLECTION, Label.INSTITUTE, Label.UNKNOWN})


def sort_out_sites(
    statements: Sequence[Statement],
    officials: Mapping[str, Official],
    own_terms: Terms,
    seat: int | None,
) -> None:
    """Name the site of each statement from a town that a unit is named after.

    "Sez Lodi", "Sez Diagnost Lodi" and a bare address in Lodi then all name Lodi. A campus that
    is no such town, and no unit's namesake, is only an address and is dropped.
    """
    uses: Weights[Name] = no_weights()
    for statement in statements:
        for name in statement.names:
            uses[name] += statement.weight
    towns = {each.city_id for each in statements if each.city_id and each.city_id != seat}
    if not towns and all(name.label is not Label.CAMPUS for name in uses):
        return
    listed = (read_name(each.names[0]) for each in officials.values() if each.source == "chart")
    wordings = {name: wording_of(name, own_terms) for name in (*uses, *listed)}
    addresses = _addresses(wordings, uses, seat)
    town_of = {_terms_of(town): town for town in sorted(towns)}
    named = {
        name: town
        for name, wording in wordings.items()
        if (town := town_of.get(_place(wording))) and name.label is not Label.HOSPITAL
        if not name.ror_id and name not in addresses
    }
    sections = {name: town for name, town in named.items() if not _is_first_level(wordings[name])}
    in_faculties = sum(use for name, use in uses.items() if FAMILY_OF[name.label] in FACULTIES)
    is_organised_by_town = len(set(sections.values())) >= _LEAST_NAMED_TOWNS and (
        sum(uses[name] for name in sections) >= in_faculties
    )
    campuses = {town for name, town in named.items() if name not in sections}
    for statement in statements:
        statement.names = tuple(name for name in statement.names if name not in addresses)
        if is_organised_by_town:
            _name_section(statement, sections, seat)
        elif statement.city_id in campuses and named.keys().isdisjoint(statement.names):
            _name_site(statement, statement.city_id)
    _note_distant_campuses(statements, seat)


def _addresses(
    wordings: Mapping[Name, Wording], uses: Weights[Name], seat: int | None
) -> set[Name]:
    """Find the campuses that are named after neither another town nor a first-level unit."""
    campuses = [name for name in uses if name.label is Label.CAMPUS]
    borne = {
        _place(w) for name, w in wordings.items() if name not in campuses and _is_first_level(w)
    }
    home = places.city(seat) if seat else None
    addresses = set()
    for name in campuses:
        place = _place(wordings[name])
        written = " ".join(term for term in name.terms if term in place)
        towns = places.cities_named(written, home.country if home else None) if place else []
        is_town = any(town.id != seat and town.population >= _LEAST_TOWN for town in towns)
        if not (place and (is_town or place in borne)):
            addresses.add(name)
    return addresses


def split_by_campus(
    wording: Wording, statements: Sequence[Statement]
) -> dict[int, list[Statement]]:
    """Divide the uses of a name among the campuses that each have such a unit, if several do."""
    groups: dict[int, list[Statement]] = defaultdict(list)
    for statement in statements:
        groups[statement.site or 0].append(statement)
    if len(groups) == 1 or wording.family not in FIXED_LEVELS or _is_unique(wording):
        return {}
    largest, *others = sorted(groups, key=lambda site: (-weight_of(groups[site]), site))
    main = groups[largest]
    authors, main_weight = _authors(main), weight_of(main)
    apart = {}
    for site in others:
        own = _authors(groups[site])
        # Addresses without a town count for the seat, and some give the seat from anywhere.
        least = _LEAST_NAMESAKE if site else max(_LEAST_NAMESAKE, main_weight / 3)
        if weight_of(groups[site]) >= least and len(own & authors) <= _SHARED_AUTHORS * len(own):
            apart[site or largest] = groups[site]
        else:
            main += groups[site]
    return {0: main} | apart if apart else {}


def usual_town(statements: Sequence[Statement]) -> int | None:
    """Find the town that most of a name's publications give."""
    if len(statements) == 1:
        return statements[0].site or statements[0].city_id
    uses: Weights[int] = no_weights()
    for statement in statements:
        uses[statement.site or statement.city_id or 0] += statement.weight
    town = heaviest(uses)
    return town if town and uses[town] >= _MOSTLY * sum(uses.values()) else None


def _is_unique(wording: Wording) -> bool:
    return bool(wording.eponym) or any(map(is_proper, wording.subject))


def _is_first_level(wording: Wording) -> bool:
    return wording.family in FACULTIES or wording.is_campus


def _place(wording: Wording) -> Terms:
    return (wording.subject | wording.eponym) - word_list("site")


def _name_section(statement: Statement, sections: Mapping[Name, int], seat: int | None) -> None:
    """Replace the name of a town's section by the town, which a bare address there gets too."""
    town = next(filter(None, map(sections.get, statement.names)), None)
    if not town and statement.city_id and statement.city_id != seat:
        town = _nearest(statement.city_id, set(sections.values()), seat)
    statement.names = tuple(name for name in statement.names if name not in sections)
    if town:
        _name_site(statement, town)
        statement.site = town


def _name_site(statement: Statement, town: int) -> None:
    if city := places.city(town):
        statement.names = Name(Label.CAMPUS, city.name, name_terms(city.name)), *statement.names


def _note_distant_campuses(statements: Sequence[Statement], seat: int | None) -> None:
    away: dict[int, list[Statement]] = defaultdict(list)
    for each in statements:
        if each.names and each.city_id and not each.site and not are_near(each.city_id, seat):
            away[each.city_id].append(each)
    for town, here in away.items():
        if _is_a_campus(here):
            for statement in here:
                statement.site = town


def _is_a_campus(statements: Sequence[Statement]) -> bool:
    """Tell a campus from a field station, whose staff belong to the departments at the seat."""
    total = weight_of(statements)
    names = (name for statement in statements for name in statement.names)
    levels = {name.terms for name in names if FAMILY_OF[name.label] in FIXED_LEVELS}
    at_centres = weight_of(
        each for each in statements if any(name.label in _STATIONS for name in each.names)
    )
    return total >= _LEAST_CAMPUS and len(levels) >= _LEAST_CAMPUS_UNITS and at_centres * 3 < total


def _nearest(town: int, sites: Iterable[int], seat: int | None) -> int | None:
    """Find the named site on whose outskirts a town lies, or else take the town itself."""
    here = places.city(town)
    cities = filter(None, (places.city(id) for id in (*sites, seat) if id))
    distances = {city.id: places.distance_km(here, city) for city in cities if here}
    nearest = min(sorted(distances), key=distances.__getitem__, default=town)
    site = nearest if distances.get(nearest, 0) <= _OUTSKIRTS_KM else town
    return None if site == seat else site


@lru_cache(maxsize=1 << 14)
def _terms_of(town: int) -> Terms:
    city = places.city(town)
    return frozenset(name_terms(city.name) if city else [str(town)])


def _authors(statements: Iterable[Statement]) -> frozenset[int]:
    return frozenset[int]().union(*(statement.observed.authors for statement in statements))
