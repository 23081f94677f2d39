"""Which organisations are institutions, and which are only umbrellas above them.

A top-level institution is a university, hospital, company or research organisation. An umbrella
is a government, ministry, university system or hospital group. Types, name words and the shape of
ROR's tree decide this; no organisation is known by its id.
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


@dataclass(frozen=True, slots=True)
class Levels:
    parents: Mapping[str, Sequence[str]]
    umbrellas: frozenset[str]


def find_levels(organizations: Mapping[str, Organization]) -> Levels:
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
    for id in downward:
        body = organizations[id]
        if umbrellas.issuperset(parents.get(id, ())) and (
            id in governing or _administers(body, children[id]) or _federates(body, children[id])
        ):
            umbrellas.add(id)
            continue
        for child in children[id]:
            # An academy or a company may run a university, which is still counted by itself.
            runs_university = "education" not in body.types and _is_university(child)
            upside_down = len(children[id]) <= 2 and len(children.get(child.id, ())) >= LARGE_FAMILY
            if runs_university or upside_down:
                parents[child.id].remove(id)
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


def _administers(body: Organization, children: Sequence[Organization]) -> bool:
    if not {"education", "company", "facility"}.isdisjoint(body.types):
        return False
    return _says(body, "administration") or (_says(body, "league") and len(children) >= LEAGUE_SIZE)


def _federates(body: Organization, children: Sequence[Organization]) -> bool:
    if "company" in body.types or ("education" not in body.types and _says(body, "hospital")):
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
    named_apart = [member for member in members if body.name not in member.name]
    return len(named_apart) >= max(2, FEDERATION_SHARE * len(children))


def _country(body: Organization) -> str | None:
    return body.sites[0].country if body.sites else None


def _is_university(body: Organization) -> bool:
    name = _fold(body.name)
    return (
        "education" in body.types
        and _words()["university"].search(name) is not None
        and _words()["subunit"].search(name) is None
    )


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
