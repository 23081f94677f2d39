"""Places as numbers, and how an address's place compares with an organisation's."""

import math
from collections.abc import Iterable
from functools import lru_cache
from zlib import crc32

import numpy as np

from affilgraph.link.boosted_trees.ragged import Array, Table
from affilgraph.parse import places
from affilgraph.parse.words import fold
from affilgraph.ror.organization import Site

Point = tuple[int, int, int, float, float]
"""Codes of country, region and city, 0 where unknown, then latitude and longitude or NaN."""

FAR_KM = 300.0
"""Beyond this, and where either place is unknown, all distances count as one."""
NEAR_KM = 60.0
SAME_CITY_KM = 12.0
_EARTH_RADIUS_KM = 6371.0


@lru_cache(maxsize=1 << 15)
def address_point(
    country: str | None = None,
    subdivision: str | None = None,
    town: str | None = None,
    city_id: int | None = None,
) -> Point:
    """The point of a `Location`, less its postcode, which would spoil the cache."""
    city = places.city(city_id) if city_id else None
    latitude, longitude = (city.latitude, city.longitude) if city else (math.nan, math.nan)
    name = city.name if city else town
    return _code(country), _code(subdivision), _code(name), latitude, longitude


@lru_cache(maxsize=1 << 15)
def site_point(site: Site) -> Point:
    city = places.city(site.geonames_id) if site.geonames_id else None
    if not city and site.city and site.country and site.latitude is None:
        namesakes = places.cities_named(site.city, site.country)
        city = namesakes[0] if len(namesakes) == 1 else None
    if city:
        codes = _code(site.country), _code(city.subdivision), _code(city.name)
        return *codes, city.latitude, city.longitude
    codes = _code(site.country), _code(site.subdivision_code), _code(site.city)
    if site.latitude is None or site.longitude is None:
        return *codes, math.nan, math.nan
    return *codes, site.latitude, site.longitude


def point_table(points: Iterable[Point]) -> Table:
    columns = np.array(list(points), np.float64).reshape(-1, 5).T
    country, region, city = columns[:3].astype(np.uint32)
    latitude, longitude = np.radians(columns[3:]).astype(np.float32)
    return Table(country=country, region=region, city=city, latitude=latitude, longitude=longitude)


def distance_km(a: Table, b: Table) -> Array:
    """Up to `FAR_KM`, within which the earth is flat enough."""
    east = (a.longitude - b.longitude) * np.cos(a.latitude)
    distance: Array = np.fmin(_EARTH_RADIUS_KM * np.hypot(a.latitude - b.latitude, east), FAR_KM)
    return distance.round()


def _code(name: str | None) -> int:
    return crc32(fold(name).encode(errors="replace")) if name else 0
