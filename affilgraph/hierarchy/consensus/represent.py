"""One string to a path for each institution that it names."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from affilgraph.hierarchy.consensus.families import FACULTIES, FAMILY_OF, FIXED_LEVELS
from affilgraph.hierarchy.consensus.institutions import unlinked_block
from affilgraph.hierarchy.consensus.path import Name, Path, encode
from affilgraph.hierarchy.consensus.second_mentions import named_again
from affilgraph.hierarchy.consensus.spans import addresses_with_matches, overlap, unclaimed
from affilgraph.hierarchy.consensus.unlinked import country_in_name, find_institution
from affilgraph.hierarchy.consensus.wording import is_proper
from affilgraph.hierarchy.model import Written
from affilgraph.link.result import Links, Match
from affilgraph.parse.model import INSTITUTIONS, Address, Label, Parsed, Part
from affilgraph.parse.terms import name_terms
from affilgraph.ror.registry import Registry

_MOST_NAMES = 8
"""A longer list is several affiliations run together, and states no path."""
_NEAR_MISS = 0.25
_OFTEN_A_UNIT = frozenset({Label.CENTRE, Label.LAB})
_NEVER_A_UNIT = INSTITUTIONS - {Label.HOSPITAL}


@dataclass(slots=True)
class _Institution:
    """A top-level institution where a string names it."""

    block: str
    title: str
    start: int
    types: tuple[str, ...] = ()
    place: Path = field(default_factory=Path)
    names: list[tuple[int, Name]] = field(default_factory=list)
    """With their positions."""

    @property
    def is_hospital(self) -> bool:
        """A faculty that is written with one belongs to some university."""
        return "healthcare" in self.types and "education" not in self.types


def represent(parsed: Parsed, links: Links, registry: Registry | None) -> tuple[Written, ...]:
    domains = tuple(sorted(domain for domain in parsed.email_domains if domain.count(".") > 1))
    written = set()
    shares = list(addresses_with_matches(parsed, links.chosen if registry else ()))
    for address, own in shares:
        matches = own or (named_again(address, shares, registry) if registry else [])
        for institution in _read_address(address, matches, links.runners_up, registry):
            names = _general_first(institution)
            path = institution.place._replace(names=names, domains=domains)
            caption = " › ".join([institution.title, *(name.text for name in names)])
            written.add(Written(institution.block, encode(path), caption))
    return tuple(sorted(written, key=lambda each: (each.block, each.path)))


def _read_address(
    address: Address, matches: Sequence[Match], rejected: Sequence[Match], registry: Registry | None
) -> list[_Institution]:
    parts = unclaimed(address.parts, matches)
    others = []
    if registry and matches:
        institutions = _linked(matches, address, registry)
        parts = [part for part in parts if not _may_be_registered(part, rejected, registry)]
        whole = (part for part in parts if part in address.parts)
        others = [part for part in whole if _is_another_institution(part, matches, registry)]
    elif head := find_institution(address):
        institutions = [_unlinked(head, address)]
        parts = [part for part in parts if part is not head]
    else:
        return []
    parts = [part for part in parts if part.label not in _NEVER_A_UNIT]
    if len(parts) <= _MOST_NAMES:
        is_joint = any(part.codes for part in parts)
        for part in parts:
            for owner in institutions if is_joint else _owners(part, parts, institutions):
                if part.label is not Label.FACULTY or not owner.is_hospital:
                    owner.names.append((part.start, Name.of(part)))
    return institutions + [_unlinked(part, address) for part in others]


def _may_be_registered(part: Part, rejected: Sequence[Match], registry: Registry) -> bool:
    """A near miss for an institution is neither a unit of its neighbour nor a new institution."""
    if FAMILY_OF[part.label] in FIXED_LEVELS or part.label in _OFTEN_A_UNIT:
        return False
    return any(
        match.score >= _NEAR_MISS
        and overlap(part, match) * 2 > len(part.text)
        and registry.is_top_level(match.id)
        for match in rejected
    )


def _is_another_institution(part: Part, matches: Sequence[Match], registry: Registry) -> bool:
    is_street = part.label is Label.COMPANY and part.text[-1].isdigit()
    if part.label not in {Label.UNIVERSITY, Label.COMPANY} or is_street:
        return False
    proper = set(filter(is_proper, part.terms))
    names = (name.value for match in matches for name in registry[match.id].names)
    return bool(proper) and all(proper.isdisjoint(name_terms(name)) for name in names)


def _unlinked(part: Part, address: Address) -> _Institution:
    place = address.location
    path = Path(institution=Name.of(part), city=place.city or "", city_id=place.city_id)
    block = unlinked_block(place.country or country_in_name(part))
    types = ("healthcare",) if part.label is Label.HOSPITAL else ()
    return _Institution(block, part.text, part.start, types, path)


def _linked(matches: Sequence[Match], address: Address, registry: Registry) -> list[_Institution]:
    """The linked institutions, each with the linked organisations beneath it."""
    institutions: dict[str, _Institution] = {}

    def add(id: str, start: int) -> _Institution:
        record = registry[id]
        city_id = address.location.city_id
        is_away = record.sites and city_id != record.sites[0].geonames_id
        place = Path(city_id=city_id if is_away else None)
        return institutions.setdefault(
            id, _Institution(id, record.name, start, record.types, place)
        )

    ordered = sorted(matches, key=lambda match: (match.span, match.id))
    for match in ordered:
        if registry.is_top_level(match.id):
            add(match.id, match.span[0])
    named = set(institutions)
    for match in ordered:
        if match.id in named:
            continue
        if tops := registry.top_levels(match.id):
            name = _linked_name(match, address)
            for top in [top for top in tops if top in named] or tops[:1]:
                add(top, match.span[0]).names.append((match.span[0], name))
        elif not any(match.id in registry.ancestors(other.id) for other in ordered):
            add(_campus(match.id, address, registry) or match.id, match.span[0])
    return sorted(institutions.values(), key=lambda each: (each.start, each.block))


def _campus(umbrella: str, address: Address, registry: Registry) -> str | None:
    """The one university that a system has in the address's city, or by far its largest there."""
    system, city = registry[umbrella], address.location.city
    if not city or "education" not in system.types:
        return None
    campuses = [
        id
        for id in system.children
        if registry.is_top_level(id)
        and umbrella in registry.parents(id)
        and "education" in registry[id].types
        and any(site.city == city for site in registry[id].sites)
    ]
    if len(campuses) > 1 and system.name.endswith("System"):
        sizes = {id: len(registry[id].children) + len(registry[id].related) for id in campuses}
        campuses = [id for id in campuses if sizes[id] > 2 * (sum(sizes.values()) - sizes[id])]
    return campuses[0] if len(campuses) == 1 else None


def _linked_name(match: Match, address: Address) -> Name:
    for part in (*address.parts, *address.doubtful):
        if overlap(part, match) * 2 > len(part.text):
            return Name.of(part)._replace(ror_id=match.id)
    return Name(Label.UNKNOWN, match.name, ror_id=match.id)


def _owners(
    part: Part, parts: Sequence[Part], institutions: list[_Institution]
) -> list[_Institution]:
    """The institutions to which a part belongs: the nearest on its general side."""
    if len(institutions) == 1:
        return institutions
    universities = [each for each in institutions if "education" in each.types]
    if universities and FAMILY_OF[part.label] in FACULTIES:
        institutions = universities
    earlier = [each for each in institutions if each.start <= part.start]
    later = [each for each in institutions if each.start > part.start]
    starts_general = institutions[0].start <= parts[0].start
    side = earlier[::-1] if earlier and (starts_general or not later) else later
    # "Dept Surg, Mercy Hosp, Univ Aldermoor": names in a row claim the department together.
    low, high = sorted((part.start, side[0].start))
    row = [
        each
        for each in side
        if not any(
            min(each.start, low) < other.start < low or high < other.start < max(each.start, high)
            for other in parts
        )
    ]
    hosts = [each for each in row if "education" in each.types]
    if hosts and "healthcare" in row[0].types:
        return [row[0], hosts[0]]
    return hosts[:1] or row[:1]


def _general_first(institution: _Institution) -> tuple[Name, ...]:
    """The names by their distance from the institution, unless their keywords run the other way."""
    placed = sorted(institution.names, key=lambda item: (abs(item[0] - institution.start), item[0]))
    names = list(dict.fromkeys(name for _, name in placed))
    depths = [FAMILY_OF[name.label] for name in names if FAMILY_OF[name.label] in FIXED_LEVELS]
    if len(depths) > 1 and depths[0] > depths[-1]:
        names.reverse()
    return tuple(names)
