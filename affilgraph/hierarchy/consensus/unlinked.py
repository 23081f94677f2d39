"""Which part of an address names its institution, when the linker has found none."""

from collections.abc import Collection

from affilgraph.hierarchy.consensus.families import FAMILY_OF, FIXED_LEVELS, Family
from affilgraph.hierarchy.consensus.path import Name
from affilgraph.hierarchy.consensus.wording import is_proper
from affilgraph.hierarchy.consensus.wordlists import word_list
from affilgraph.parse import places
from affilgraph.parse.lexicon import GRAMMAR
from affilgraph.parse.model import Address, Label, Part
from affilgraph.parse.terms import is_vocabulary
from affilgraph.parse.words import words

_STANDING = {
    Label.UNIVERSITY: 9,
    Label.ACADEMY: 8,
    Label.COMPANY: 8,
    Label.HOSPITAL: 7,
    Label.AGENCY: 6,
    Label.ASSOCIATION: 6,
    Label.COLLEGE: 5,
    Label.COLLECTION: 5,
    Label.INSTITUTE: 5,
    Label.SCHOOL: 4,
    Label.CENTRE: 3,
    Label.UNKNOWN: 3,
    Label.CLINIC: 2,
    Label.LAB: 2,
}
"""How likely a keyword is to head an address."""
_INDEPENDENT = 5
_TOWN = 20_000


def find_institution(address: Address) -> Part | None:
    """None if no part is specific enough."""
    place = address.location
    parts = address.parts
    candidates = [part for part in parts if _can_stand_alone(part, bool(place.city))]
    if not candidates and (place.city or place.country or parts):
        candidates = list(address.doubtful[:1])
    if not candidates:
        return None
    best = candidates[0]
    if len(candidates) > 1:
        # Addresses run from the general to the specific or the other way, so it stands at an end.
        starts_specific = FAMILY_OF[parts[0].label] in FIXED_LEVELS | {Family.TEAM} or _has_link(
            parts[0]
        )
        head = parts[-1] if starts_specific else parts[0]
        best = max(candidates, key=lambda part: _standing(part) + 2.5 * (part is head))
    return best


def needs_city(name: Name | Part) -> bool:
    """Whether a country may have many institutions of this name."""
    if name.label is Label.HOSPITAL:
        return True
    return not (is_distinctive(name) or _is_national(name.label, name.terms))


def _standing(part: Part) -> float:
    if "univ" in part.terms and part.label is not Label.HOSPITAL:
        return _STANDING[Label.UNIVERSITY]
    if part.terms[-1:] == ("ltd",):  # a firm, whatever keyword comes before its legal form
        return _STANDING[Label.UNIVERSITY]
    if part.label is Label.UNKNOWN and is_distinctive(part):
        return _INDEPENDENT + 0.5
    return _STANDING.get(part.label, 0) + is_distinctive(part)


def _can_stand_alone(part: Part, has_city: bool) -> bool:
    """ "Dept Chem" never can, and "Tech Univ" only with its city."""
    if part.label not in _STANDING:
        return not word_list("national").isdisjoint(part.terms) or any(
            map(is_proper, part.terms[: min(part.leading, 1)])
        )
    if is_distinctive(part) or _is_national(part.label, part.terms):
        return True
    return has_city and (_STANDING[part.label] >= _INDEPENDENT or len(part.terms) >= 2)


def is_distinctive(name: Name | Part) -> bool:
    return bool(name.acronyms or name.codes) or any(map(is_proper, name.terms))


def _is_national(label: Label, terms: Collection[str]) -> bool:
    """Whether a name of ordinary words is borne by only one institution of a country."""
    if label in {Label.ACADEMY, Label.AGENCY, Label.COMPANY, Label.ASSOCIATION}:
        return bool(terms)
    return len(terms) >= 4 or (len(terms) >= 2 and not word_list("national").isdisjoint(terms))


def _has_link(part: Part) -> bool:
    """Web of Science, which puts the institution first, drops every "of" and "for"."""
    return not GRAMMAR["link"].isdisjoint(words(part.text))


def country_in_name(part: Part) -> str | None:
    """ "Univ Trier" is in Germany, as no other country has a sizeable town of that name."""
    name = " ".join(word for word in words(part.text) if not is_vocabulary(word))
    cities = places.cities_named(name) if part.label is Label.UNIVERSITY else []
    countries = {city.country for city in cities if city.population * 5 >= cities[0].population}
    return countries.pop() if len(countries) == 1 and cities[0].population > _TOWN else None
