"""The postcode, town, region and country at the end of a chunk."""

from typing import NamedTuple

from affilgraph.parse.gazetteer import place_key
from affilgraph.parse.lexicon import ROLES, Sense
from affilgraph.parse.model import Label
from affilgraph.parse.parts import is_strong
from affilgraph.parse.places import Reading, readings
from affilgraph.parse.streets import POSTCODE, is_mailbox_word, is_number, street_start
from affilgraph.parse.terms import sense
from affilgraph.parse.words import Token

_LONGEST_PLACE = 6
_ADMINISTRATIVE = ROLES["administrative"]
_LARGE_TOWN = 50_000


class Postal(NamedTuple):
    """A place or a postcode, from token `first` on."""

    first: int
    start: int
    end: int
    places: tuple[Reading, ...] = ()
    is_postcode: bool = False


def find_places(text: str, tokens: list[Token]) -> tuple[Reading, ...]:
    """The places that exactly these tokens may name."""
    if len(tokens) > _LONGEST_PLACE:
        return ()
    words = [token.word for token in tokens]
    key = place_key(words)
    found = readings(key)
    if not found and len(words) > 1 and words[-1] in _ADMINISTRATIVE:
        found = readings(place_key(words[:-1]))
    if found and any(sense(word).label for word in words):  # GeoNames lists "University of ..."
        found = tuple(r for r in found if r.form == "main" or r.kind != "city")
    if len(key) > 5 or not found:
        return found
    if text[tokens[0].start : tokens[-1].end].isupper():
        # More often an acronym than a village.
        return tuple(
            r
            for r in found
            if r.kind != "city"
            or (len(key) > 3 and r.population > 5000)
            or (r.form == "main" and r.population > _LARGE_TOWN)
        )
    return tuple(reading for reading in found if reading.form != "code")


def split_tail(
    text: str, tokens: list[Token], senses: list[Sense], floor: int, is_last: bool
) -> tuple[int, list[Postal]]:
    """How many tokens come before the place, and the place's pieces. Never cuts below `floor`."""
    has_digits = not all(token.word.isalpha() for token in tokens[floor:])
    if not (has_digits or is_last or not any(meaning.label for meaning in senses)):
        return len(tokens), []
    postcodes = _postcodes(text, tokens, floor) if has_digits else {}
    end, tail = _peel(text, tokens, postcodes, floor)
    if end == 0:
        return 0, tail
    if town := _unknown_town(tokens, senses, postcodes, end):
        end, tail = town[0].first, [*town, *tail]
        more_end, more = _peel(text, tokens[:end], {}, floor)
        return (0, more + tail) if more_end == 0 else (end, tail)
    tail = _without_end_of_name(tokens, senses, tail)
    return (tail[0].first if tail else len(tokens)), tail


def _postcodes(text: str, tokens: list[Token], floor: int) -> dict[int, Postal]:
    """By the number of tokens up to their end."""
    starts = {token.start: index for index, token in enumerate(tokens)}
    ends = {token.end: index + 1 for index, token in enumerate(tokens)}
    found = {}
    for match in POSTCODE.finditer(text, tokens[floor].start, tokens[-1].end):
        first, end = starts.get(match.start()), ends.get(match.end())
        if first is not None and end and not (first and is_mailbox_word(tokens[first - 1].word)):
            found[end] = Postal(first, *match.span(), is_postcode=True)
    return found


def _peel(
    text: str, tokens: list[Token], postcodes: dict[int, Postal], floor: int
) -> tuple[int, list[Postal]]:
    """Take everything that could be postal off the end."""
    end = len(tokens)
    tail: list[Postal] = []
    while end > floor and len(tail) < _LONGEST_PLACE:
        postal = postcodes.get(end) or _place_ending(text, tokens, end, floor)
        if postal:
            tail.insert(0, postal)
            end = postal.first
        elif tokens[end - 1].word == "cedex" or _is_postal_district(text, tokens, end, postcodes):
            end -= 1
        else:
            break
    return end, tail


def _place_ending(text: str, tokens: list[Token], end: int, floor: int) -> Postal | None:
    for first in range(max(floor, end - _LONGEST_PLACE), end):
        own = tokens[first:end]
        if own[0].word.isalpha() and own[0].word != "and" and (places := find_places(text, own)):
            return Postal(first, own[0].start, own[-1].end, places)
    return None


def _is_postal_district(
    text: str, tokens: list[Token], end: int, postcodes: dict[int, Postal]
) -> bool:
    """The number in "F-44322 Nantes 3", "Cedex 05" and "Dublin 4"."""
    word = tokens[end - 1].word
    if not (word.isdigit() and len(word) <= 2 and end > 1):
        return False
    town = _place_ending(text, tokens, end - 1, 0)
    if tokens[end - 2].word == "cedex" or (town and town.first in postcodes):
        return True
    return bool(town and town.first == 0 and town.places[0].population > 10 * _LARGE_TOWN)


def _unknown_town(
    tokens: list[Token], senses: list[Sense], postcodes: dict[int, Postal], end: int
) -> list[Postal]:
    """A postcode and the words after it, which GeoNames does not know."""
    after = max((index for index in postcodes if index < end), default=0)
    if not after or end - after > 4 or any(map(is_strong, senses[after:end])):
        return []
    is_house_number = tokens[after - 1].word.isdigit() and postcodes[after].first == after - 1
    if is_house_number and street_start(tokens[after:end], senses[after:end]) is not None:
        return []
    return [postcodes[after], Postal(after, tokens[after].start, tokens[end - 1].end)]


def _without_end_of_name(
    tokens: list[Token], senses: list[Sense], tail: list[Postal]
) -> list[Postal]:
    """Give back the places that complete the name or street before them."""
    while tail and not _stands_apart(tokens, senses, tail):
        tail = tail[1:]
    return tail


def _stands_apart(tokens: list[Token], senses: list[Sense], tail: list[Postal]) -> bool:
    first = tail[0]
    before, meaning = tokens[first.first - 1].word, senses[first.first - 1]
    head = senses[: first.first]
    is_street = street_start(tokens[: first.first + 1], senses[: first.first + 1]) == 0
    if first.is_postcode:
        is_house_number = len(tail) == 1 and first.end - first.start == 4
        return not (
            is_house_number and ((is_street and len(head) > 1) or meaning.label is not None)
        )
    if is_number(before) and street_start(tokens[: first.first], head) is not None:
        return True
    if not meaning.terms or (meaning.label and len(head) == 1):
        return False  # "University of Oslo", "Univ Oslo"
    if is_street and street_start(tokens[: first.first], head) is None:
        return False  # "Via Roma"
    if tokens[first.first].word == before:
        return True  # "University of Oslo Oslo"
    if meaning.label is Label.UNIVERSITY and before != "university" and head[0].terms:
        return False  # "Technische Universität Berlin"
    if len(tail) > 1:
        return _lies_within(first, tail[1:])
    codes = any(
        r.form == "code" and r.country in ("US", "AU", "CA") and r.kind != "country"
        for r in first.places
    )
    return tokens[first.first].word in ("usa", "uk") or (codes and not any(s.known for s in head))


def _lies_within(place: Postal, rest: list[Postal]) -> bool:
    """Whether what follows confirms a place: a postcode, or a larger place around it."""
    following = next((postal for postal in rest if not postal.is_postcode), None)
    if following is None:
        return any(
            r.kind != "city" or r.form == "main" or r.population > _LARGE_TOWN for r in place.places
        )
    around = {reading.country for reading in following.places if reading.kind != "city"}
    return any(reading.country in around for reading in place.places)
