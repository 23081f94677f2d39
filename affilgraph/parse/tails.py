"""The postcode, town, region and country at the end of a chunk."""

from typing import NamedTuple

from affilgraph.parse.gazetteer import place_key
from affilgraph.parse.lexicon import ROLES, Sense
from affilgraph.parse.model import Label
from affilgraph.parse.parts import is_strong
from affilgraph.parse.places import TERRITORIES, Reading, readings
from affilgraph.parse.streets import POSTCODE, is_mailbox_word, is_number, is_road, street_start
from affilgraph.parse.words import Token

_LONGEST_PLACE = 6
_LONGEST_ACRONYM = 5
_SMALL_TOWN, _LARGE_TOWN = 5_000, 50_000
_NAMED_AFTER_TOWN = {Label.UNIVERSITY, Label.COLLEGE, Label.HOSPITAL}
_ADMINISTRATIVE = ROLES["administrative"]


class Postal(NamedTuple):
    """A place or a postcode, which begins at token `first` and covers `text[start:end]`."""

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
    if len(words) > 1 and words[-1] in _ADMINISTRATIVE and all(r.form != "main" for r in found):
        found = readings(place_key(words[:-1])) or found
    if not found and len(words) == 2 and len(words[1]) == 1:  # the postal district of "Aarhus C"
        found = tuple(r for r in readings(place_key(words[:1])) if r.country == "DK")
    if words[-1] == "usa":  # "AZ USA" is not Azusa
        return tuple(reading for reading in found if reading.kind != "city")
    if not found or len(key) > _LONGEST_ACRONYM:
        return found
    if text[tokens[0].start : tokens[-1].end].isupper():
        return tuple(reading for reading in found if _outranks_acronym(reading, key))
    return tuple(reading for reading in found if reading.form != "code")


def _outranks_acronym(reading: Reading, key: str) -> bool:
    if reading.kind != "city":
        return True
    if reading.form == "main":
        return reading.population > (_SMALL_TOWN if len(key) > 3 else _LARGE_TOWN)
    return len(key) > 3 and reading.population > _LARGE_TOWN


class Tail:
    """Reads a chunk from its end. The first `floor` tokens are known to be no place."""

    def __init__(
        self, text: str, tokens: list[Token], senses: list[Sense], floor: int, *, is_last: bool
    ) -> None:
        self.text, self.tokens, self.senses, self.floor = text, tokens, senses, floor
        self.is_last = is_last
        self.postcodes = self._find_postcodes()

    def split(self) -> tuple[int, list[Postal]]:
        """How many tokens come before the place, and the place's pieces."""
        end, tail = self._peel(len(self.tokens), [])
        if end and (town := self._unknown_town(end)):
            end, tail = town[0].first, [*town, *tail]
            whole_end, whole = self._peel(end, tail)
            return (0, whole) if whole_end == 0 else (end, tail)
        if tail and not self._stands_apart(tail):
            # Whatever follows a place that belongs to the name is postal all the same.
            is_safe = len(tail) > 1 and not self._is_street(tail[0].first + 1)
            tail = tail[1:] if is_safe or (tail[1:] and self._stands_apart(tail[1:])) else []
            end = tail[0].first if tail else len(self.tokens)
        return end, tail

    def _find_postcodes(self) -> dict[int, Postal]:
        """By the number of tokens up to their end."""
        tokens = self.tokens
        if all(token.word.isalpha() for token in tokens[self.floor :]):
            return {}
        starts = {token.start: index for index, token in enumerate(tokens)}
        ends = {token.end: index + 1 for index, token in enumerate(tokens)}
        found = {}
        for match in POSTCODE.finditer(self.text, tokens[self.floor].start, tokens[-1].end):
            first, end = starts.get(match.start()), ends.get(match.end())
            if first is None or end is None:
                continue
            if not (first and is_mailbox_word(tokens[first - 1].word, match[0])):
                found[end] = Postal(first, *match.span(), is_postcode=True)
        return found

    def _peel(self, end: int, tail: list[Postal]) -> tuple[int, list[Postal]]:
        """Take everything that could be postal off the end."""
        while end > self.floor and len(tail) < _LONGEST_PLACE:
            last = self.tokens[end - 1]
            if postal := self.postcodes.get(end) or self._place_ending(end, tail):
                tail, end = [postal, *tail], postal.first
            elif last.word == "cedex" or self._is_postal_district(end):
                end -= 1
                if len(last.word) == 3:  # the whole postcode, in Taiwan and once in Japan
                    tail = [Postal(end, last.start, last.end, is_postcode=True), *tail]
            else:
                break
        return end, tail

    def _place_ending(self, end: int, tail: list[Postal]) -> Postal | None:
        """The longest place that ends here and agrees with the places after it."""
        for first in range(max(self.floor, end - _LONGEST_PLACE), end):
            own = self.tokens[first:end]
            if not own[0].word.isalpha() or own[0].word == "and":
                continue
            places = _within(find_places(self.text, own), tail)
            if places and (len(own) > 1 or self._may_be_town(first, tail)):
                return Postal(first, own[0].start, own[-1].end, places)
        return None

    def _may_be_town(self, index: int, tail: list[Postal]) -> bool:
        """There are towns called Of, Street, University and Research."""
        meaning, token = self.senses[index], self.tokens[index]
        if len(token.word) <= 3 and self.text[token.start : token.end].isupper():
            before = self.text[max(token.start - 2, 0) : token.start]
            return not (before.endswith("-") and before.isupper())  # "AP-HP"
        if meaning.label or not meaning.terms or is_road(token.word):
            return False
        return not meaning.known or bool(tail) or index in self.postcodes

    def _is_postal_district(self, end: int) -> bool:
        """The number in "F-44322 Nantes 3", "Cedex 05" and "Dublin 4"."""
        word = self.tokens[end - 1].word
        if not (word.isdigit() and len(word) <= 3 and end > 1):
            return False
        town = self._place_ending(end - 1, [])
        if self.tokens[end - 2].word == "cedex" or (town and town.first in self.postcodes):
            return True
        if not town or town.first:
            return False
        return any(r.population > 2 * _LARGE_TOWN or r.kind != "city" for r in town.places)

    def _unknown_town(self, end: int) -> list[Postal]:
        """A postcode and the words after it, which GeoNames does not know."""
        after = max((index for index in self.postcodes if index < end), default=0)
        tokens, senses = self.tokens[after:end], self.senses[after:end]
        if not after or len(tokens) > 4 or any(map(is_strong, senses)):
            return []
        postcode = self.postcodes[after]
        is_plain = self.text[postcode.start : postcode.end].isdigit()
        if is_plain and street_start(tokens, senses) is not None:
            return []  # a house number
        # "Aarhus C" is Aarhus.
        starts = (
            find_places(self.text, tokens[:length]) for length in range(len(tokens) - 1, 0, -1)
        )
        places = next(
            (found for found in starts if found and found[0].population > 4 * _SMALL_TOWN), ()
        )
        return [postcode, Postal(after, tokens[0].start, tokens[-1].end, places)]

    def _stands_apart(self, tail: list[Postal]) -> bool:
        """False for a place or number that completes the name or street before it."""
        first = tail[0].first
        if first == 0:  # "Oracle USA" is no village
            is_small = all(0 < place.population < _SMALL_TOWN for place in tail[0].places)
            in_country = len(tail) == 2 and any(place.form == "main" for place in tail[1].places)
            return not (tail[0].places and is_small and in_country)
        before, meaning = self.tokens[first - 1].word, self.senses[first - 1]
        if tail[0].is_postcode:
            is_short = tail[0].end - tail[0].start == 4 and len(tail) == 1
            return not (is_short and (meaning.label or (first > 1 and self._is_street(first + 1))))
        if is_number(before) or self.tokens[first].word == before:
            return True  # "University of Oslo Oslo"
        if not meaning.terms or (meaning.label and first == 1):
            return False  # "University of Oslo", "Univ Oslo"
        if self._is_street(first + 1) and not self._is_street(first):
            return False  # "Via Roma"
        if meaning.label is Label.UNIVERSITY and before != "university":
            return False  # "Technische Universität Berlin"
        if meaning.label in _NAMED_AFTER_TOWN and all(s.known for s in self.senses[:first]):
            return False  # "University Hospital Basel"
        return self._is_confirmed(tail)

    def _is_confirmed(self, tail: list[Postal]) -> bool:
        """A lone "India" or "Basel" may end a name, but not before a postcode or larger place."""
        place = tail[0]
        if len(tail) > 1:
            return any(r.form == "main" or not 0 < r.population < _LARGE_TOWN for r in place.places)
        if not self.is_last or self.tokens[place.first].word in ("usa", "uk"):
            return self.is_last
        is_country = any(r.kind == "country" and r.form == "main" for r in place.places)
        before = self.senses[: place.first]
        if any(meaning.known and meaning.terms for meaning in before):
            return is_country and place.first > 3 and not before[-1].known
        # What comes before may be a town that GeoNames lacks.
        states = {r.country for r in place.places if r.form == "code" and r.kind == "subdivision"}
        return not states.isdisjoint(("US", "AU", "CA")) or (is_country and place.first > 2)

    def _is_street(self, end: int) -> bool:
        return street_start(self.tokens[:end], self.senses[:end]) == 0


def _within(places: tuple[Reading, ...], tail: list[Postal]) -> tuple[Reading, ...]:
    """Those of the places that can stand before the tail, which goes from small to large."""
    following = next((postal.places for postal in tail if postal.places), None)
    if following is None or not places:
        return places
    if following == places:  # "Singapore Singapore"
        return places
    countries = {r.country for r in following if r.kind == "country"}
    regions = {(r.country, r.subdivision) for r in following if r.kind == "subdivision"}
    return tuple(
        reading
        for reading in places
        if reading.country in countries
        or (
            reading.kind == "country"
            and any(reading.country in TERRITORIES.get(c, ()) for c in countries)
        )
        or (reading.kind == "city" and (reading.country, reading.subdivision) in regions)
        or (reading.kind == "city" and (reading.country, "") in regions)
    )
