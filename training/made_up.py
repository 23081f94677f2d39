"""Strings made from the registry itself, for kinds of string that the labelled sets hold few of.

The sets were labelled before many of today's records existed. Alone, they would teach the trees to
doubt a little-known organisation even where its name and its city are written out.
"""

import random
import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import chain, islice

from affilgraph.evaluate.labelled import Labelled
from affilgraph.parse.terms import is_vocabulary, name_terms
from affilgraph.ror.organization import Organization
from affilgraph.ror.registry import Registry
from training.examples import Example

_WEIGHT = 0.3
_SMALL_TOWN = 10
"""In records."""
_UNITS = ("Department of Physics", "Dept Biol", "Division of Cardiology", "Research Office")
_STREETS = ("University Road", "Hospital Street", "College Avenue", "Institute Lane")


def made_up_examples(registry: Registry) -> list[Example]:
    maker = _Maker(registry)
    kinds = {
        maker.name_and_place: 1000,
        maker.acronym_and_place: 500,
        maker.name_alone: 500,
        maker.name_around_another: 300,
        maker.with_a_neighbour: 200,
        maker.completed_by_city: 500,
        maker.in_another_city: 200,
        maker.campus: 300,
        maker.parent_company: 200,
        maker.street: 150,
    }
    rows: list[Labelled] = []
    for kind, size in kinds.items():
        maker.chance.shuffle(maker.records)
        rows += islice(chain.from_iterable(map(kind, maker.records)), size)
    return [Example(row, "made_up", complete=not row.ids, weight=_WEIGHT) for row in rows]


class _Maker:
    """Each public method gives a string of its kind for a record, if the record allows one."""

    def __init__(self, registry: Registry) -> None:
        self.chance = random.Random(1)
        active = [record for record in registry if record.status == "active"]
        self.records = [record for record in active if record.sites and record.sites[0].city]
        self._registry = registry
        self._bearers = Counter(name for record in active for name in _names(record))
        self._in_place = Counter((n, _place(r)) for r in self.records for n in _names(r))
        self._places = defaultdict(list)
        self._regions = defaultdict(list)
        for record in self.records:
            self._regions[record.sites[0].country, record.sites[0].subdivision].append(record)
            self._places[record.sites[0].country].append(_place(record))

    def name_and_place(self, record: Organization) -> Iterator[Labelled]:
        name = self.chance.choice(_names(record, "label") or [record.name])
        if self._in_place[name, _place(record)] == 1:
            yield _of(record, f"{self._maybe_unit()}{name}, {_place(record)}")

    def acronym_and_place(self, record: Organization) -> Iterator[Labelled]:
        for acronym in _names(record, "acronym")[:1]:
            if len(acronym) > 2 and self._in_place[acronym, _place(record)] == 1:
                yield _of(record, f"{self._maybe_unit()}{acronym}, {_place(record)}")

    def name_alone(self, record: Organization) -> Iterator[Labelled]:
        name = self.chance.choice(_names(record, "label", "alias") or [record.name])
        is_proper = not all(map(is_vocabulary, name_terms(name)))
        if " " in name and is_proper and self._bearers[name] == 1:
            yield _of(record, name)

    def name_around_another(self, record: Organization) -> Iterator[Labelled]:
        """The longer name is meant, also in a town that is not its seat."""
        inner = record.name.partition(" ")[2]
        if " " in inner and self._bearers[inner] == self._bearers[record.name] == 1:
            yield _of(record, f"{self._maybe_unit()}{record.name}, {self._other_place(record)}")

    def with_a_neighbour(self, record: Organization) -> Iterator[Labelled]:
        """Two bodies of one region at the address of the first."""
        site = record.sites[0]
        other = self.chance.choice(self._regions[site.country, site.subdivision])
        names = [one.name for one in (record, other) if self._bearers[one.name] == 1]
        if site.subdivision and len(set(names)) == 2:
            yield Labelled(", ".join([*names, _place(record)]), frozenset([record.id, other.id]))

    def completed_by_city(self, record: Organization) -> Iterator[Labelled]:
        if rest := _without_city(record):
            yield _of(record, f"{rest}, {self.chance.choice(_UNITS)}, {_place(record)}")

    def in_another_city(self, record: Organization) -> Iterator[Labelled]:
        """A generic name in a city where the registry has nothing of that name."""
        rest, place = _without_city(record), self._other_place(record)
        is_generic = rest and not self._bearers[rest] and all(map(is_vocabulary, name_terms(rest)))
        elsewhere = is_generic and place != _place(record)
        if elsewhere and self._places[record.sites[0].country].count(place) < _SMALL_TOWN:
            yield Labelled(f"{rest}, {place}", frozenset())

    def campus(self, record: Organization) -> Iterator[Labelled]:
        for parent in filter(self._registry.is_umbrella, self._registry.parents(record.id)):
            system = self._registry[parent].name.removesuffix(" System")
            if record.name.startswith(system) and record.name.endswith(str(record.sites[0].city)):
                yield _of(record, f"{system}, {self.chance.choice(_UNITS)}, {_place(record)}")

    def parent_company(self, record: Organization) -> Iterator[Labelled]:
        """Without a place, a name that subsidiaries share means the company above them."""
        name = record.name.partition(" (")[0]
        if "company" in record.types and not record.parents and self._bearers[name] > 1:
            children = (self._registry.get(id) for id in record.children)
            if any(child and name in _names(child) for child in children):
                yield _of(record, name + self.chance.choice(["", " Corp.", " Inc.", " Research"]))

    def street(self, record: Organization) -> Iterator[Labelled]:
        street = f"{self.chance.randint(1, 99)} {self.chance.choice(_STREETS)}"
        yield Labelled(f"{street}, {_place(record)}", frozenset())

    def _maybe_unit(self) -> str:
        return self.chance.choice(["", f"{self.chance.choice(_UNITS)}, "])

    def _other_place(self, record: Organization) -> str:
        return str(self.chance.choice(self._places[record.sites[0].country]))


def _of(record: Organization, text: str) -> Labelled:
    return Labelled(text, frozenset([record.id]))


def _names(record: Organization, *types: str) -> list[str]:
    wanted = (name for name in record.names if not types or set(types) & set(name.types))
    return sorted({name.value.partition(" (")[0] for name in wanted})


def _place(record: Organization) -> str:
    return f"{record.sites[0].city}, {record.sites[0].country_name}"


def _without_city(record: Organization) -> str | None:
    """What is left of a name of several words for the address to complete."""
    rest = record.name.removesuffix(f" {record.sites[0].city}")
    shortened = re.sub(r"(,| of| de)$", "", rest)
    return shortened if rest != record.name and " " in shortened else None
