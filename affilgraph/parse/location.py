"""Where an address is: the reading of its pieces that agrees best with itself."""

import math
import re
from functools import lru_cache
from typing import NamedTuple

from affilgraph.parse.model import Location
from affilgraph.parse.pieces import Kind, Piece
from affilgraph.parse.places import Reading, city, postcode_pattern

_WEIGHTS = {
    ("country", "main"): 6.0, ("country", "other"): 4.0, ("country", "code"): 2.0,
    ("subdivision", "main"): 3.5, ("subdivision", "other"): 1.0, ("subdivision", "code"): 1.5,
}  # fmt: skip
_AGREEMENT = 4.0
"""For a city that lies in the subdivision named."""
_ENOUGH, _MARGIN = 2.2, 0.45
"""A lone city needs some 25,000 people, and eight times as many as its namesake abroad."""
_TERRITORIES = {
    "CN": ("HK", "MO", "TW"),
    "US": ("PR", "GU"),
    "FR": ("RE", "GP", "MQ", "GF", "NC", "PF"),
}
_COUNTRY_PREFIX = re.compile(r"^[A-Z]{1,3} ?[-–] ?")
_MOST_PIECES = 12


class Located(NamedTuple):
    location: Location
    places: frozenset[Piece]
    """The pieces that name places, and so no unit."""


class _Guess(NamedTuple):
    score: float
    country: str
    subdivision: Reading | None
    city: Reading | None
    pieces: frozenset[Piece]


@lru_cache(maxsize=1 << 15)
def locate(candidates: tuple[Piece, ...]) -> Located:
    """Read an address's postcodes and possible places, given in the order written."""
    codes = [piece.text for piece in candidates if piece.kind is Kind.POSTCODE]
    postcode = codes[-1] if codes else None
    pieces = [piece for piece in candidates[-_MOST_PIECES:] if piece.places]
    guesses = sorted(
        (_guess(country, pieces, postcode) for country in _countries(pieces)),
        key=lambda g: (-g.score, g.country),
    )
    postcode = postcode and _COUNTRY_PREFIX.sub("", postcode)
    if not guesses:
        return Located(Location(postcode=postcode), frozenset())
    best = guesses[0]
    if best.score < _ENOUGH or (len(guesses) > 1 and best.score - guesses[1].score < _MARGIN):
        towns = [
            piece
            for piece in pieces
            if piece in best.pieces
            and piece.kind is not Kind.ACRONYM
            and piece.kind is not Kind.SUBJECT
        ]
        name = towns[-1].text if towns and best.city else None
        return Located(Location(city=name, postcode=postcode), frozenset(towns))
    town = city(best.city.city_id) if best.city else None
    subdivision = (best.subdivision and best.subdivision.subdivision) or (town and town.subdivision)
    location = Location(
        best.country, subdivision or None, town and town.name, town and town.id, postcode
    )
    nations = [p for p in pieces if any(r.kind == "country" and r.form == "main" for r in p.places)]
    return Located(location, best.pieces.union(nations))


def _countries(pieces: list[Piece]) -> set[str]:
    """The countries worth trying: the one written last if it is beyond doubt."""
    if not pieces:
        return set()
    last = pieces[-1].places
    named = {r.country for r in last if r.kind == "country" and r.form == "main"}
    if len(named) == 1 and not any(
        r.kind == "subdivision" and r.form == "main" and r.country not in named for r in last
    ):
        territories = _TERRITORIES.get(next(iter(named)), ())
        within = {
            r.country
            for p in pieces
            for r in p.places
            if r.kind == "country"
            and r.country in territories
            and (r.form == "main" or r.country == "PR")
        }
        return within or named
    return {reading.country for piece in pieces for reading in piece.places}


def _guess(country: str, pieces: list[Piece], postcode: str | None) -> _Guess:
    """Read the pieces from the right as country, subdivision and city of one country."""
    local = [
        (p, found)
        for p in reversed(pieces)
        if (found := [r for r in p.places if r.country == country])
    ]
    nation = next(
        (
            (p, r)
            for p, rs in local
            for r in rs
            if r.kind == "country" and (r.form != "code" or p is pieces[-1])
        ),
        None,
    )
    regions = [(p, r) for p, rs in local for r in rs if r.kind == "subdivision"]
    region = max(regions, key=lambda pair: bool(pair[1].subdivision), default=None)
    town = _town(local, region)
    if region and town and region[0] is town[0]:
        region = (
            None if town[1].subdivision != region[1].subdivision or _is_large(town[1]) else region
        )
    score = 0.0
    if nation:
        score += _WEIGHTS["country", nation[1].form]
    if region and not (nation and nation[0] is region[0]):
        score += _WEIGHTS["subdivision", region[1].form] + (country == "US") * (
            1 if region[1].form == "code" else 2.6 if region[0].text.lower() == "georgia" else 0
        )
    if town:
        score += math.log10(town[1].population + 10) / 2 - (town[1].form == "other") * 0.3
        if (
            region and region[0] is not town[0] and region[1].subdivision == town[1].subdivision
        ) or (nation and nation[0] is not town[0]):
            score += _AGREEMENT
    if postcode and (pattern := postcode_pattern(country)):
        score += 0.5 * any(pattern.match(form) for form in _spellings(postcode))
    used = {pair[0] for pair in (nation, region, town) if pair}
    used.update(
        p
        for p, rs in local
        if p.kind in (Kind.BARE, Kind.PLACE)
        or any(r.kind == "subdivision" and r.subdivision for r in rs)
    )
    return _Guess(score, country, region and region[1], town and town[1], frozenset(used))


def _town(
    local: list[tuple[Piece, list[Reading]]], region: tuple[Piece, Reading] | None
) -> tuple[Piece, Reading] | None:
    """The likeliest city: one in the region named, then one that is no region, then the last."""
    code = region[1].subdivision if region else ""
    best, best_rank = None, (False, False, False)
    for piece, found in local:
        towns = [reading for reading in found if reading.kind == "city"]
        if not towns:
            continue
        town = max(
            towns,
            key=lambda r: (
                r.subdivision == code and not (region and region[0] is piece),
                r.population * (10 if r.form == "main" else 1),
            ),
        )
        is_region = any(
            r.kind == "country" or (r.kind == "subdivision" and r.subdivision) for r in found
        )
        if is_region and not _is_large(town):
            continue
        if (
            code
            and town.subdivision != code
            and region
            and region[0] is not piece
            and not _is_large(town)
        ):
            continue
        fits = not code or town.subdivision == code
        rank = (
            fits,
            not is_region
            or not code
            or region is None
            or region[0] is not piece
            or town.population > 2_000_000,
            piece.kind in (Kind.BARE, Kind.PLACE) or _is_large(town),
        )
        if best is None or rank > best_rank:
            best, best_rank = (piece, town), rank
    return best


def _is_large(town: Reading) -> bool:
    return town.population >= 100_000


def _spellings(postcode: str) -> tuple[str, str]:
    bare = _COUNTRY_PREFIX.sub("", postcode)
    return bare, re.sub(r"[ -]", "", bare)
