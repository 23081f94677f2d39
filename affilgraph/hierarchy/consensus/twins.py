"""Twins: strings that the linker left alone, but that other strings show to belong to a ROR record.

The evidence comes only from the linker's own links, and never from other twins. So it does not
depend on the order in which strings arrive.
"""

from collections import Counter
from collections.abc import Collection, Iterable, Set
from hashlib import blake2b
from typing import NamedTuple

from affilgraph.hierarchy.consensus.spans import overlap, unclaimed
from affilgraph.hierarchy.consensus.unlinked import find_institution, is_distinctive, needs_city
from affilgraph.link.result import Links, Match
from affilgraph.parse.model import Address, Label, Location, Parsed, Part
from affilgraph.parse.terms import name_terms
from affilgraph.ror.registry import Registry

SAME_NAME, MAIN_OF_FILE, SAME_AUTHORS = "same name", "main institution of the file", "same authors"
KNOWN_UNIT = "its unit in other strings"
SCORES = {SAME_NAME: 0.9, MAIN_OF_FILE: 0.9, SAME_AUTHORS: 0.8, KNOWN_UNIT: 0.8}
NEAR_MISS = 0.2
"""The least score of a candidate that its file or its authors can confirm."""

_FIRM = 0.75
_AGREEMENT = 0.9
_FEWEST_AUTHORS = 2
_FEWEST_RECORDS = 20
_FEWEST_WITH_INSTITUTION = 3
_FEWEST_ORDINARY_TERMS = 3
_FOUND_IN_MANY_TOWNS = frozenset({Label.COLLEGE, Label.SCHOOL, Label.CLINIC})
_WRITTEN_ALONE_OR_AS_UNIT = frozenset(
    {
        Label.COLLEGE,
        Label.SCHOOL,
        Label.INSTITUTE,
        Label.CENTRE,
        Label.COLLECTION,
        Label.LAB,
        Label.UNKNOWN,
    }
)


class Claim(NamedTuple):
    """What one string calls its institution, and what the linker made of that."""

    name: str
    """A digest of the name's terms and its country, and of its city if the name needs one."""
    city: str
    is_linked: bool
    organization: str | None
    """The organisation that it is firmly linked to, or else the best candidate."""
    score: float
    is_national: bool
    """Whether a country is unlikely to have two institutions of this name."""


class NamedUnit(NamedTuple):
    """A unit in a linked string, whose name other strings may write without an institution."""

    name: str
    """As in a `Claim`."""
    city: str
    institution: str
    """Empty unless the string has just one, and is firmly linked to it."""


class Witness(NamedTuple):
    """Strings of one city that link a name to one organisation, or write it as a unit of one."""

    organization: str
    city: str
    strings: int


class Standing(NamedTuple):
    """What the strings that are linked to an organisation say of it."""

    authors: Set[int] = frozenset()
    files: Set[str] = frozenset()
    """Those in which most records name it."""


class Twin(NamedTuple):
    organization: str
    reason: str


def read_claim(parsed: Parsed, links: Links, registry: Registry) -> Claim | None:
    """Read the name of a string's institution. None if it has no country, or several addresses."""
    if len(parsed.addresses) != 1 or not (address := parsed.addresses[0]).location.country:
        return None
    if links.chosen:
        match = links.chosen[0]
        part = next((part for part in address.parts if _fills(match, part)), None)
        return part and _claim(part, address, match if match.score >= _FIRM else None, True)
    if part := find_institution(address):
        return _claim(part, address, _candidate(part, links, registry), False)
    return None


def read_unit(parsed: Parsed, links: Links, registry: Registry) -> NamedUnit | None:
    """Read the unit that would be taken for an institution if the string did not name one."""
    if len(parsed.addresses) != 1 or not links.chosen:
        return None
    address = parsed.addresses[0]
    telling = tuple(filter(_is_telling, unclaimed(address.parts, links.chosen)))
    place = address.location
    if not (telling and place.city and (part := find_institution(Address(telling, place)))):
        return None
    institutions = {top for match in links.chosen for top in registry.top_levels(match.id)}
    is_clear = len(institutions) == 1 and links.chosen[0].score >= _FIRM
    return NamedUnit(_digest(part, place), place.city, institutions.pop() if is_clear else "")


def by_name(claim: Claim, witnesses: Collection[Witness]) -> Twin | None:
    """Find the organisation that the same name nearly always means in other strings.

    Those of other cities count only if the linker thought of that organisation too.
    """
    if local := [each for each in witnesses if claim.city and each.city == claim.city]:
        agreed = _agreed(local)
    else:
        agreed = _agreed(witnesses)
        agreed = agreed if claim.is_national and agreed == claim.organization else None
    return Twin(agreed, SAME_NAME) if agreed else None


def by_company(
    organization: str, files: Set[str], authors: Set[int], standing: Standing
) -> Twin | None:
    """Confirm a near miss by the files that a string is in, or by the authors who wrote it."""
    if not files.isdisjoint(standing.files):
        return Twin(organization, MAIN_OF_FILE)
    if len(authors & standing.authors) >= max(_FEWEST_AUTHORS, len(authors) * 2 / 3):
        return Twin(organization, SAME_AUTHORS)
    return None


def by_unit(city: str, witnesses: Iterable[Witness], alone: int) -> Twin | None:
    """Find the institution with which a city's strings write a name more often than alone."""
    local = [each for each in witnesses if each.city == city]
    agreed = _agreed(local)
    strings = sum(each.strings for each in local if each.organization == agreed)
    is_usual = strings >= _FEWEST_WITH_INSTITUTION and strings > alone
    return Twin(agreed, KNOWN_UNIT) if agreed and is_usual else None


def is_main_institution(naming: int, records: int) -> bool:
    """Tell whether a file is mostly one institution's, by how many of its records name that."""
    return records >= _FEWEST_RECORDS and naming * 2 > records


def with_twin(parsed: Parsed, links: Links, twin: Twin, registry: Registry) -> Links:
    """Add the link that other strings have shown, with its reason as the method."""
    record = registry.get(twin.organization)
    part = find_institution(parsed.addresses[0]) if parsed.addresses else None
    if links.chosen or not (record and part):
        return links
    found = next((match for match in links.runners_up if match.id == record.id), None)
    match = found or Match(
        id=record.id,
        name=record.name,
        score=0,
        method="",
        registry_name=record.name,
        text=part.text,
        span=(part.start, part.start + len(part.text)),
        place="not compared",
        chain=registry.chain(record.id),
        successors=record.successors,
    )
    confirmed = match._replace(score=SCORES[twin.reason], method=twin.reason)
    if twin.reason == KNOWN_UNIT:  # The match claims no words, so that they still name the unit.
        confirmed = confirmed._replace(text=part.text, span=(part.start, part.start))
    return Links((confirmed,), tuple(each for each in links.runners_up if each is not found))


def _claim(part: Part, address: Address, match: Match | None, is_linked: bool) -> Claim:
    return Claim(
        name=_digest(part, address.location),
        city=address.location.city or "",
        is_linked=is_linked,
        organization=match and match.id,
        score=match.score if match else 0.0,
        is_national=not needs_city(part) and part.label not in _FOUND_IN_MANY_TOWNS,
    )


def _digest(part: Part, place: Location) -> str:
    city = place.city if needs_city(part) else None
    # "Miami Univ" is not "Univ Miami", so the terms keep their order.
    words = (place.country or "", city or "", *name_terms(part.text))
    return blake2b("\n".join(words).encode(errors="replace"), digest_size=8).hexdigest()


def _is_telling(part: Part) -> bool:
    """Tell whether a city is unlikely to have two units of this name."""
    return part.label in _WRITTEN_ALONE_OR_AS_UNIT and (
        len(part.terms) >= _FEWEST_ORDINARY_TERMS or is_distinctive(part)
    )


def _candidate(part: Part, links: Links, registry: Registry) -> Match | None:
    """The best institution of the address's country that the linker passed over for a part."""
    return next(
        (
            match
            for match in links.runners_up
            if overlap(part, match)
            and match.place != "other country"
            and registry.is_top_level(match.id)
        ),
        None,
    )


def _fills(match: Match, part: Part) -> bool:
    return overlap(part, match) * 2 > len(match.text)


def _agreed(witnesses: Iterable[Witness]) -> str | None:
    votes = Counter[str]()
    for witness in witnesses:
        votes[witness.organization] += witness.strings
    return next((id for id, count in votes.items() if count >= _AGREEMENT * votes.total()), None)
