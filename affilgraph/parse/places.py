"""Countries, subdivisions and cities, from GeoNames."""

import math
import re
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import Literal, NamedTuple

from affilgraph.parse.gazetteer import may_be_key, place_key, query
from affilgraph.parse.wordlists import groups
from affilgraph.parse.words import words

TERRITORIES = {
    "CN": ("HK", "MO", "TW"),
    "FR": ("GF", "GP", "MQ", "NC", "PF", "RE"),
    "RU": ("AM", "AZ", "BY", "EE", "GE", "KZ", "LT", "LV", "MD", "UA", "UZ"),
    "US": ("GU", "PR"),
}
"""Countries that addresses write within another: "Hong Kong, China" or "Ukraine, USSR"."""
_EARTH_RADIUS_KM = 6371


@dataclass(frozen=True, slots=True)
class Country:
    code: str
    """ISO 3166-1 alpha-2."""
    name: str


@dataclass(frozen=True, slots=True)
class Subdivision:
    country: str
    code: str
    """The GeoNames admin1 code."""
    name: str


@dataclass(frozen=True, slots=True)
class City:
    id: int
    """The GeoNames id."""
    name: str
    country: str
    subdivision: str
    latitude: float
    longitude: float
    population: int


class Reading(NamedTuple):
    """One place that some words may name."""

    kind: Literal["country", "subdivision", "city"]
    country: str
    subdivision: str
    city_id: int
    population: int
    form: Literal["main", "other", "code"]
    """Whether the words are the place's usual name, a rarer or foreign one, or its code."""


@cache
def countries() -> dict[str, Country]:
    return {code: Country(code, name) for code, name in query("SELECT code, name FROM country")}


def country(code: str) -> Country | None:
    return countries().get(code)


def subdivision(country: str, code: str) -> Subdivision | None:
    """None where we know the code but not its name, as in most smaller countries."""
    return _subdivisions().get((country, code))


@lru_cache(maxsize=1 << 15)
def city(geonames_id: int) -> City | None:
    """A town of at least 500 people."""
    rows = query("SELECT * FROM city WHERE id = ?", geonames_id)
    return City(*rows[0]) if rows else None


def cities_named(name: str, country: str | None = None) -> list[City]:
    """The cities of this name in any language, the largest first."""
    found = (
        city(reading.city_id)
        for reading in readings(place_key(words(name)))
        if reading.kind == "city" and country in (None, reading.country)
    )
    return [place for place in found if place]


def readings(key: str) -> tuple[Reading, ...]:
    """Every place with this `place_key`, the largest first."""
    return _readings(key) if key and may_be_key(key) else ()


@lru_cache(maxsize=1 << 16)
def _readings(key: str) -> tuple[Reading, ...]:
    rows = query(
        "SELECT kind, country, subdivision, city_id, population, form FROM name WHERE key = ?", key
    )
    return tuple(sorted(map(Reading._make, rows), key=lambda reading: -reading.population))


@cache
def postcode_pattern(country: str) -> re.Pattern[str] | None:
    rows = query("SELECT postcode_pattern FROM country WHERE code = ?", country)
    return re.compile(rows[0][0].strip()) if rows and rows[0][0] else None


def distance_km(a: City, b: City) -> float:
    """Along the great circle."""
    north_a, north_b = math.radians(a.latitude), math.radians(b.latitude)
    east = math.radians(a.longitude - b.longitude)
    haversine = (
        math.sin((north_a - north_b) / 2) ** 2
        + math.cos(north_a) * math.cos(north_b) * math.sin(east / 2) ** 2
    )
    return 2 * _EARTH_RADIUS_KM * math.asin(min(1.0, math.sqrt(haversine)))


@cache
def _subdivisions() -> dict[tuple[str, str], Subdivision]:
    listed = ((*head.split(), names.partition(",")[0]) for head, names in groups("subdivisions"))
    return {(country, code): Subdivision(country, code, name) for country, code, name in listed}
