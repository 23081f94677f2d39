"""GeoNames places as nodes. The graph holds those in which a string or an organisation lies."""

from collections.abc import Iterable, Iterator
from dataclasses import asdict, dataclass, replace
from functools import lru_cache

from affilgraph.graph.client import Graph, Row
from affilgraph.parse import places
from affilgraph.parse.model import Location
from affilgraph.ror.organization import Site


@dataclass(frozen=True, slots=True)
class Place:
    id: str
    """A country's ISO code, that and a subdivision's code as in "US.MI", or a GeoNames id."""
    name: str
    kind: str
    country: str
    within: "Place | None" = None
    latitude: float | None = None
    longitude: float | None = None


def place_of_address(location: Location) -> Place | None:
    return _city(location.city_id) or _region(location.country, location.subdivision)


def place_of_site(site: Site) -> Place | None:
    if known := _city(site.geonames_id):
        return known
    country = _region(site.country, None)
    if country and site.geonames_id and site.city:  # ROR knows smaller towns than we do.
        id = str(site.geonames_id)
        return Place(id, site.city, "city", country.id, country, site.latitude, site.longitude)
    return country


class PlaceStore:
    """Adds places to the graph, and spares it those that it was given before."""

    def __init__(self, graph: Graph) -> None:
        self._graph = graph
        self._stored: set[str] = set()

    def add(self, located: Iterable[Place]) -> None:
        if rows := list(place_rows(located, self._stored)):
            self._graph.write("places/merge", rows=rows)


def place_rows(located: Iterable[Place], seen: set[str]) -> Iterator[Row]:
    """Give places and all that they lie within, unless `seen` has them, and add them to it."""
    for innermost in located:
        place: Place | None = innermost
        while place and place.id not in seen:
            seen.add(place.id)
            properties = asdict(replace(place, within=None))
            del properties["within"]
            place = place.within
            yield {"properties": properties, "within": place and place.id}


@lru_cache(maxsize=1 << 15)
def _city(geonames_id: int | None) -> Place | None:
    if not (city := geonames_id and places.city(geonames_id)):
        return None
    within = _region(city.country, city.subdivision)
    return Place(
        str(city.id), city.name, "city", city.country, within, city.latitude, city.longitude
    )


@lru_cache(maxsize=1 << 12)
def _region(country_code: str | None, subdivision_code: str | None) -> Place | None:
    if not (known := country_code and places.country(country_code)):
        return None
    country = Place(known.code, known.name, "country", known.code)
    if part := subdivision_code and places.subdivision(known.code, subdivision_code):
        return Place(f"{known.code}.{part.code}", part.name, "subdivision", known.code, country)
    return country
