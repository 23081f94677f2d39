"""Strings made from the registry itself, for kinds of string that the labelled sets hold few of.

The sets were labelled before many of today's records existed. Alone, they would teach the trees to
doubt a little-known organisation even where its name and its city are written out.
"""

import random
import re
from collections import Counter, defaultdict
from collections.abc import Iterator

from affilgraph.evaluate.labelled import Labelled
from affilgraph.link.organization import Name, Organization
from affilgraph.link.registry import Registry
from training.examples import Example

_RECORDS = 1500
_RECORDS_FOR_RARE_KINDS = 12_000
_STREET_ROWS = 150
_WEIGHT = 0.3
_UNITS = ("Department of Physics", "Dept Biol", "Division of Cardiology", "Research Office")
_STREETS = ("University Road", "Hospital Street", "College Avenue", "Institute Lane")


def made_up_examples(registry: Registry) -> list[Example]:
    records = [r for r in registry if r.status == "active" and r.sites and r.sites[0].city]
    in_city = Counter(
        (name, record.sites[0].city)
        for record in records
        for name in {name.value for name in record.names}
    )
    chance = random.Random(1)
    chance.shuffle(records)
    rows = []
    for number, record in enumerate(records[:_RECORDS_FOR_RARE_KINDS]):
        site = record.sites[0]
        place, unit = f"{site.city}, {site.country_name}", chance.choice(_UNITS)
        its_own = [name for name in record.names if in_city[name.value, site.city] == 1]
        texts = [f"{rest}, {unit}, {place}" for rest in _without_city(its_own, str(site.city))]
        if number < _RECORDS:
            before = chance.choice(["", f"{unit}, "])
            texts += [f"{before}{name}, {place}" for name in _name_and_acronym(its_own, chance)]
        rows += [Labelled(text, frozenset([record.id])) for text in texts]
        if number < _STREET_ROWS:
            street = f"{chance.randint(1, 99)} {chance.choice(_STREETS)}"
            rows.append(Labelled(f"{street}, {place}", frozenset()))
    rows += _campuses(records, registry, chance)
    return [Example(row, "made_up", complete=not row.ids, weight=_WEIGHT) for row in rows]


def _name_and_acronym(names: list[Name], chance: random.Random) -> list[str]:
    labels = [name.value.partition(" (")[0] for name in names if "label" in name.types]
    acronyms = [name.value for name in names if "acronym" in name.types and len(name.value) > 2]
    return [chance.choice(kind) for kind in (labels, acronyms) if kind]


def _without_city(names: list[Name], city: str) -> Iterator[str]:
    """What is left of a name that the address has to complete."""
    for name in names:
        if "label" in name.types and name.value.endswith(f" {city}"):
            rest = re.sub(r"(,| of| de)$", "", name.value.removesuffix(f" {city}"))
            if " " in rest:
                yield rest


def _campuses(
    records: list[Organization], registry: Registry, chance: random.Random
) -> Iterator[Labelled]:
    """A university system's name, and the city of just one of its campuses."""
    campuses = defaultdict(list)
    for record in records:
        for parent in filter(registry.is_umbrella, registry.parents(record.id)):
            system = registry[parent].name.removesuffix(" System")
            if "education" in record.types and record.name.startswith(system):
                site = record.sites[0]
                campuses[system, f"{site.city}, {site.country_name}"].append(record.id)
    for (system, place), ids in campuses.items():
        if len(ids) == 1:
            yield Labelled(f"{system}, {chance.choice(_UNITS)}, {place}", frozenset(ids))
