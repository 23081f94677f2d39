"""Which organisations are institutions, and which are only umbrellas above them.

A top-level institution is a university, hospital, national laboratory, company or research
organisation. An umbrella is a government, ministry, funding office, university system, hospital
group or network. Types, name words and the shape of ROR's tree decide this; no organisation is
known by its id.
"""

import re
import tomllib
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from graphlib import TopologicalSorter
from importlib.resources import files

from unidecode import unidecode

from affilgraph.ror.organization import Organization

# The share of its children that must be institutions in their own right for a body to be a
# federation. A university with a hundred laboratories and two member schools is not one.
FEDERATION_SHARE = 0.25
# A body with this many children is not part of one with one or two. ROR has some such links the
# wrong way round, such as a national research council beneath one of its observatories.
LARGE_FAMILY = 30
# An association with fewer members is more likely a learned society with a few offices.
LEAGUE_SIZE = 10
# A body whose children are mostly colleges or hospitals, and more than this, is a chain of them.
MOST_COLLEGES, MOST_HOSPITALS = 11, 14
# A body is a funding office if this share of its children are public funders, and several are.
FUNDER_SHARE, FEWEST_FUNDERS = 0.5, 5


@dataclass(frozen=True, slots=True)
class Levels:
    parents: Mapping[str, Sequence[str]]
    umbrellas: frozenset[str]


def find_levels(organizations: Mapping[str, Organization]) -> Levels:
    """Find the umbrellas, and drop the parent links that would bury an institution."""
    parents = _acyclic_parents(organizations)
    children: defaultdict[str, list[Organization]] = defaultdict(list)
    for id, above in parents.items():
        for parent in above:
            children[parent].append(organizations[id])

    downward = [id for id in TopologicalSorter(parents).static_order() if id in children]
    governing: set[str] = set()
    for id in reversed(downward):
        if _governs(organizations[id], children[id], governing):
            governing.add(id)

    umbrellas: set[str] = set()
    laboratories: set[str] = set()
    for id in downward:
        body, members = organizations[id], children[id]
        may_be_umbrella = umbrellas.issuperset(parents.get(id, ()))
        is_office = may_be_umbrella and _funds(body, members, parents)
        if is_office or (may_be_umbrella and (id in governing or _heads(body, members))):
            umbrellas.add(id)
        else:
            for child in members:
                upside_down = len(members) <= 2 and len(children.get(child.id, ())) >= LARGE_FAMILY
                if upside_down or _stands_alone(child, body):
                    parents[child.id].remove(id)
        if is_office:
            laboratories.update(child.id for child in members if _is_national_laboratory(child))
    for id in laboratories:
        # The university or company that runs a national laboratory does not own its work.
        parents[id] = [
            above
            for above in parents[id]
            if above in umbrellas or _bears_name(organizations[id], organizations[above])
        ]
    return Levels(parents, frozenset(umbrellas))


def _acyclic_parents(organizations: Mapping[str, Organization]) -> dict[str, list[str]]:
    """Edges stated by either end, less those that touch a withdrawn record or close a cycle."""
    live = {id for id, record in organizations.items() if record.status != "withdrawn"}
    upward = {(id, parent) for id in live for parent in organizations[id].parents}
    downward = {(child, id) for id in live for child in organizations[id].children}
    parents: dict[str, list[str]] = {}

    def reaches(start: str, goal: str) -> bool:
        return start == goal or any(reaches(above, goal) for above in parents.get(start, ()))

    # Edges that both ends state come first, so a cycle loses its least certain edge.
    for child, parent in sorted(upward & downward) + sorted(upward ^ downward):
        if child in live and parent in live and not reaches(parent, child):
            parents.setdefault(child, []).append(parent)
    return parents


def _governs(body: Organization, children: Sequence[Organization], governing: set[str]) -> bool:
    return "government" in body.types and (
        _says(body, "government") or any(child.id in governing for child in children)
    )


def _funds(
    body: Organization, children: Sequence[Organization], parents: Mapping[str, Sequence[str]]
) -> bool:
    """Whether a public body pays for research that others carry out."""
    if "government" not in body.types or "facility" in body.types:
        return False
    funders = [child for child in children if _is_public_funder(child)]
    contracts_out = any(_is_run_by_contractor(child, parents[child.id]) for child in children)
    return (
        _says(body, "office")
        or len(funders) >= max(FEWEST_FUNDERS, FUNDER_SHARE * len(children))
        or (contracts_out and len(children) < LARGE_FAMILY)
    )


def _is_public_funder(body: Organization) -> bool:
    return set(body.types) == {"government", "funder"}


def _is_run_by_contractor(body: Organization, its_parents: Sequence[str]) -> bool:
    return _is_national_laboratory(body) and "funder" in body.types and len(its_parents) > 1


def _stands_alone(child: Organization, parent: Organization) -> bool:
    """Whether a university or hospital is only run by its parent, such as an academy or firm."""
    if "education" in parent.types:
        return False
    is_apart = "healthcare" not in parent.types and not _says(parent, "hospital")
    return _is_university(child) or (
        is_apart and _is_hospital(child) and not _bears_name(child, parent)
    )


def _heads(body: Organization, children: Sequence[Organization]) -> bool:
    """Whether a body is an administration, a network or a group of institutions."""
    if "company" in body.types:
        return False
    if _is_league(body, children) or _is_chain(body, children):
        return True
    if "healthcare" in body.types and "education" not in body.types:
        return _groups_hospitals(body, children)
    return _administers(body) or _federates(body, children)


def _administers(body: Organization) -> bool:
    return {"education", "facility"}.isdisjoint(body.types) and _says(body, "administration")


def _is_league(body: Organization, children: Sequence[Organization]) -> bool:
    is_plain = {"education", "facility", "healthcare"}.isdisjoint(body.types)
    members = [child for child in children if not _bears_name(child, body)]
    return is_plain and _says(body, "league") and len(members) >= LEAGUE_SIZE


def _is_chain(body: Organization, children: Sequence[Organization]) -> bool:
    """Whether most of many children are universities and colleges, or else give health care."""
    if "education" in body.types:
        members = sum(_is_university(child) or _is_college(child) for child in children)
        return members > max(MOST_COLLEGES, len(children) / 2)
    members = sum("healthcare" in child.types for child in children)
    return members > max(MOST_HOSPITALS, len(children) / 2)


def _groups_hospitals(body: Organization, children: Sequence[Organization]) -> bool:
    """Whether a provider of health care is a group, and not one hospital with several sites."""
    if _says(body, "hospital"):
        return False
    if _says(body, "system") or _says(body, "administration"):
        return sum("healthcare" in child.types for child in children) > 1
    return not _says(body, "academic") and _federates(body, children)


def _federates(body: Organization, children: Sequence[Organization]) -> bool:
    if "education" not in body.types and _says(body, "hospital"):
        return False
    teaching = [child for child in children if "education" in child.types]
    hospitals = [] if "education" in body.types else list(filter(_is_hospital, children))
    if _says(body, "system"):
        return bool(teaching or hospitals)
    universities = list(filter(_is_university, teaching))
    if _is_university(body):
        # A university may have colleges, and a few branch campuses that bear its name.
        at_home = [child for child in universities if _country(child) == _country(body)]
        named_apart = [child for child in at_home if not child.name.startswith(body.name)]
        enough = len(named_apart) >= 3 or (len(at_home) >= 5 and not body.parents)
        return enough and len(at_home) >= FEDERATION_SHARE * len(children)
    members = {*universities, *hospitals, *(c for c in teaching if _says(c, "college"))}
    named_apart = [member for member in members if not _bears_name(member, body)]
    return len(named_apart) >= max(2, FEDERATION_SHARE * len(children))


def _bears_name(child: Organization, parent: Organization) -> bool:
    return parent.name in child.name


def _country(body: Organization) -> str | None:
    return body.sites[0].country if body.sites else None


def _is_university(body: Organization) -> bool:
    name = _fold(body.name)
    return (
        "education" in body.types
        and _words()["university"].search(name) is not None
        and _words()["subunit"].search(name) is None
    )


def _is_college(body: Organization) -> bool:
    return "education" in body.types and _says(body, "college") and not _says(body, "subunit")


def _is_national_laboratory(body: Organization) -> bool:
    return "facility" in body.types and _says(body, "national_laboratory")


def _is_hospital(body: Organization) -> bool:
    return "healthcare" in body.types and _says(body, "hospital")


def _says(body: Organization, words: str) -> bool:
    names = {body.name, *(name.value for name in body.names if "label" in name.types)}
    return any(_words()[words].search(_fold(name)) for name in names)


def _fold(name: str) -> str:
    return unidecode(name).lower()


@cache
def _words() -> dict[str, re.Pattern[str]]:
    lists = tomllib.loads((files(__package__) / "data" / "levels.toml").read_text("utf-8"))
    return {name: re.compile("|".join(patterns)) for name, patterns in lists.items()}
