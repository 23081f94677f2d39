"""Where an address is: the reading of its pieces that agrees best with itself."""

import math
import re
from functools import lru_cache
from typing import NamedTuple

from affilgraph.parse.model import Location
from affilgraph.parse.pieces import Kind, Piece
from affilgraph.parse.places import TERRITORIES, Reading, city, distance_km, postcode_pattern

_WEIGHTS = {
    ("country", "main"): 6.0, ("country", "other"): 4.0, ("country", "code"): 2.0,
    ("subdivision", "main"): 3.5, ("subdivision", "other"): 1.0, ("subdivision", "code"): 1.5,
}  # fmt: skip
_US_STATE = {"code": 1.0, "main": 2.6, "other": 0.0}
"""American addresses are the ones that leave out the country: a lone "Georgia" is the state."""
_AGREEMENT = 4.0
"""For a city that lies in the subdivision or country named."""
_ENOUGH, _MARGIN = 2.2, 0.45
"""A lone city needs some 25,000 people, and eight times as many as its namesake abroad."""
_COUNTRY_PREFIX = re.compile(r"^[A-Z]{1,3} ?[-–] ?")
_LARGE_TOWN = 100_000
_CITY_RADIUS_KM = 15
_MOST_PIECES = 12


class Located(NamedTuple):
    location: Location
    places: frozenset[Piece]
    """The pieces that name places, and so no unit."""


class _Named(NamedTuple):
    """A piece, read as one place."""

    piece: Piece
    place: Reading


class _Guess(NamedTuple):
    score: float
    country: str
    region: _Named | None
    town: _Named | None
    pieces: frozenset[Piece]


def locate(postal: list[Piece]) -> Located:
    """Read an address's postcodes and possible places, given in the order written."""
    postcodes = tuple([piece.text for piece in postal if piece.kind is Kind.POSTCODE][:-4:-1])
    pieces = tuple([piece for piece in postal if piece.places][-_MOST_PIECES:])
    if not pieces:
        return Located(Location(postcode=_postcode(postcodes, None)), frozenset())
    place, used = _locate(pieces, postcodes if len(_countries(pieces)) > 1 else ())
    if postcodes:
        postcode = _postcode(postcodes, place.country)
        place = Location(place.country, place.subdivision, place.city, place.city_id, postcode)
    return Located(place, used)


@lru_cache(maxsize=1 << 16)
def _locate(pieces: tuple[Piece, ...], postcodes: tuple[str, ...]) -> Located:
    guesses = [_guess(country, pieces, postcodes) for country in _countries(pieces)]
    best, *others = sorted(guesses, key=lambda guess: -guess.score)
    if best.score < _ENOUGH or (others and best.score - others[0].score < _MARGIN):
        places = frozenset(filter(_is_no_name, best.pieces))
        name = best.town.piece.text if best.town and best.town.piece in places else None
        return Located(Location(city=name), places)
    places = best.pieces.union(filter(_nations, pieces))
    if (
        town := best.town
        and not _has_rival(best.town, best.region)
        and city(best.town.place.city_id)
    ):
        return Located(Location(best.country, town.subdivision or None, town.name, town.id), places)
    subdivision = best.region.place.subdivision if best.region else None
    # A namesake elsewhere in the country shows at least that this is the town.
    towns = (p for p in reversed(pieces) if p in places and all(r.kind == "city" for r in p.places))
    name = next((piece.text for piece in towns), None)
    return Located(Location(best.country, subdivision or None, name), places)


def _has_rival(town: _Named, region: _Named | None) -> bool:
    """True of "Springfield, USA"."""
    rivals = (
        r
        for r in town.piece.places
        if r.kind == "city"
        and r.country == town.place.country
        and r.subdivision != town.place.subdivision
    )
    is_settled = _lies_in(town, region) or _is_region(town.piece, town.place.country)
    return not is_settled and any(
        3 * _prominence(rival) > _prominence(town.place) for rival in rivals
    )


def _nations(piece: Piece) -> set[str]:
    """The countries of which this is the usual name."""
    return {r.country for r in piece.places if r.kind == "country" and r.form == "main"}


def _is_no_name(piece: Piece) -> bool:
    return piece.kind in (Kind.BARE, Kind.PLACE)


@lru_cache(maxsize=1 << 16)
def _countries(pieces: tuple[Piece, ...]) -> tuple[str, ...]:
    """The countries worth trying: only the one written last, if it is beyond doubt."""
    named = _nations(pieces[-1])
    if not named or any(r.subdivision == "GA" for r in pieces[-1].places if r.kind != "city"):
        return tuple(sorted({reading.country for piece in pieces for reading in piece.places}))
    territories = {territory for country in named for territory in TERRITORIES.get(country, ())}
    written = {
        r.country
        for piece in pieces
        for r in piece.places
        if r.kind == "country" and (r.form == "main" or r.country in ("PR", "GU"))
    }
    return tuple(sorted(territories & written or named))


def _guess(country: str, pieces: tuple[Piece, ...], postcodes: tuple[str, ...]) -> _Guess:
    """Read the pieces from the right as country, subdivision and city of one country."""
    local = [_Named(p, r) for p in reversed(pieces) for r in p.places if r.country == country]
    nations = (n for n in local if n.place.kind == "country")
    nation = next((n for n in nations if n.place.form != "code" or n.piece is pieces[-1]), None)
    regions = [named for named in local if named.place.kind == "subdivision"]
    region = max(regions, key=lambda named: bool(named.place.subdivision), default=None)
    town = _town([named for named in local if named.place.kind == "city"], region, nation)

    score = _WEIGHTS["country", nation.place.form] if nation else 0.0
    if region and not any(other and other.piece is region.piece for other in (nation, town)):
        score += _WEIGHTS["subdivision", region.place.form]
        score += _US_STATE[region.place.form] if country == "US" else 0
    if town:
        score += math.log10(town.place.population + 10) / 2 - 0.3 * (town.place.form == "other")
        score += _AGREEMENT * (
            _lies_in(town, region) or bool(nation and nation.piece is not town.piece)
        )
    score += 0.5 * any(_fits(postcode, country) for postcode in postcodes)
    used = {named.piece for named in (nation, region, town, *regions) if named}
    used.update(named.piece for named in local if _is_no_name(named.piece))
    return _Guess(score, country, region, town, frozenset(used))


def _lies_in(town: _Named, region: _Named | None) -> bool:
    if region is None or region.piece is town.piece:
        return False
    return region.place.subdivision == town.place.subdivision


def _town(towns: list[_Named], region: _Named | None, nation: _Named | None) -> _Named | None:
    """The last town written, unless it stands for the region around an earlier one."""
    likeliest: dict[Piece, _Named] = {}
    for town in sorted(towns, key=lambda t: (_lies_in(t, region), _prominence(t.place))):
        if _is_plausible(town, region, nation):
            likeliest[town.piece] = town
    in_order = [
        likeliest[piece] for piece in dict.fromkeys(t.piece for t in towns) if piece in likeliest
    ]
    if not in_order:
        return None
    in_order = [town for town in in_order if _lies_in(town, region)] or in_order
    last, *earlier = in_order
    return next((town for town in earlier if _is_meant(town, last)), last)


def _prominence(town: Reading) -> int:
    return town.population * (10 if town.form == "main" else 1)


def _is_plausible(town: _Named, region: _Named | None, nation: _Named | None) -> bool:
    """Not the village of Texas, nor a Springfield in another state than the one named."""
    is_large = town.place.population >= _LARGE_TOWN
    if nation and nation.piece is town.piece:
        return is_large and town.place.form == "main"
    if region is None or not region.place.subdivision or _lies_in(town, region):
        return True
    if region.piece is town.piece:
        return is_large and (
            town.place.form == "main" or region.place.subdivision == town.place.subdivision
        )
    return is_large and town.place.form == "main" and town.place.country != "US"


def _is_meant(earlier: _Named, last: _Named) -> bool:
    """True of Campinas before "São Paulo", but not of a district before its city."""
    one, other = city(earlier.place.city_id), city(last.place.city_id)
    if not (one and other and _is_no_name(earlier.piece)):
        return False
    distance = distance_km(one, other)
    if one.population > other.population:
        return distance < 3 * _CITY_RADIUS_KM or _is_region(last.piece, other.country)
    is_near = one.subdivision == other.subdivision or (
        one.population >= _LARGE_TOWN and earlier.place.form == "main"
    )
    return _is_region(last.piece, other.country) and is_near and distance > _CITY_RADIUS_KM


def _is_region(piece: Piece, country: str) -> bool:
    return any(r.kind == "subdivision" and r.country == country for r in piece.places)


def _postcode(postcodes: tuple[str, ...], country: str | None) -> str | None:
    """The last that has its country's form, or else the last: forms change over the years."""
    if len(postcodes) > 1 and country:
        postcodes = tuple(code for code in postcodes if _fits(code, country)) or postcodes
    return _COUNTRY_PREFIX.sub("", postcodes[0]) if postcodes else None


def _fits(postcode: str, country: str) -> bool:
    pattern = postcode_pattern(country)
    bare = _COUNTRY_PREFIX.sub("", postcode)
    return bool(pattern and (pattern.match(bare) or pattern.match(re.sub("[ -]", "", bare))))
