"""Strings made from the registry itself, for kinds of string that the labelled sets hold few of.

The sets were labelled before many of today's records existed. Alone, they would teach the trees to
doubt a little-known organisation even where its name and its city are written out.
"""

import random
import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from functools import partial
from itertools import chain, islice

from affilgraph.evaluate.labelled import Labelled
from affilgraph.link.boosted_trees.names import Kind
from affilgraph.parse.terms import is_vocabulary, name_terms
from affilgraph.ror.organization import Organization
from affilgraph.ror.registry import Registry
from training.examples import Example
from training.variants import Variants

_WEIGHT = 0.25
_SMALL_TOWN = 10
"""In records."""
_UNITS = ("Department of Physics", "Dept Biol", "Division of Cardiology", "Research Office")
_CHINESE_UNITS = ("物理系", "艺术学院", "经济管理学院", "外国语学院", "化学化工学院", "图书馆")
_UNIVERSITY_HOSPITALS = (
    "CHU de {}", "CHU, {}", "Univ {} Hosp", "Univ Hosp {}", "{} University Hospital",
    "{} University Medical Center",
)  # fmt: skip
_COMPANY_ENDINGS = ("Inc", "Ltd", "AG", "Corp", "Res Ctr", "Res & Dev Ctr", "Labs", "R&D")
_STATIONS = ("Ecosyst Sci", "Mat Sci & Engn", "Wildlife Res Ctr", "Marine Lab", "Plant Ind Div")
_UNPLACED_SHARE = 0.2
_CUT_LENGTH = 50
_STREETS = ("University Road", "Hospital Street", "College Avenue", "Institute Lane")


def made_up_examples(registry: Registry, variants: Variants) -> list[Example]:
    """Make strings of every kind, each from records drawn by a seeded chance."""
    maker = _Maker(registry, variants)
    kinds = {
        maker.name_and_place: 1000,
        maker.acronym_and_place: 500,
        maker.name_alone: 500,
        maker.name_around_another: 300,
        maker.with_a_neighbour: 200,
        maker.completed_by_city: 500,
        maker.in_another_city: 200,
        maker.campus: 300,
        maker.parent_company: 300,
        maker.street: 150,
        maker.away_from_its_seat: 500,
        maker.company_site: 300,
        maker.acronym_before_unit: 200,
        maker.before_its_child: 400,
        maker.inverted: 200,
        maker.cut_short: 300,
        maker.chinese_with_unit: 200,
        maker.hospital_by_city: 300,
        maker.university_by_city: 150,
        maker.other_proper_name: 300,
        partial(maker.variant, Kind.RESPELT): 300,
        partial(maker.variant, Kind.PLAIN): 300,
        partial(maker.variant, Kind.OPENING): 500,
        partial(maker.variant, Kind.NUMBERED): 100,
        partial(maker.variant, Kind.SCHOOL): 300,
    }
    rows: list[Labelled] = []
    for kind, size in kinds.items():
        maker.chance.shuffle(maker.records)
        rows += islice(chain.from_iterable(map(kind, maker.records)), size)
    return [Example(row, "made_up", complete=not row.ids, weight=_WEIGHT) for row in rows]


class _Maker:
    """Each public method gives a string of its kind for a record, if the record allows one."""

    def __init__(self, registry: Registry, variants: Variants) -> None:
        self._variants = variants
        self.chance = random.Random(1)
        active = [record for record in registry if record.status == "active"]
        self.records = [record for record in active if record.sites and record.sites[0].city]
        self._registry = registry
        self._bearers = Counter(name for record in active for name in _names(record))
        self._in_country = Counter((n, r.sites[0].country) for r in self.records for n in _names(r))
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
            if record.name.startswith(system) and record.name != system:
                yield _of(record, f"{system}, {self.chance.choice(_UNITS)}, {_place(record)}")

    def parent_company(self, record: Organization) -> Iterator[Labelled]:
        """Without a place, a name that subsidiaries share means the company above them."""
        name = record.name.partition(" (")[0]
        if "company" in record.types and not record.parents and self._bearers[name] > 1:
            children = (self._registry.get(id) for id in record.children)
            if any(child and name in _names(child) for child in children):
                yield _of(
                    record, name + self.chance.choice(["", " Corp.", " Inc.", " Research", " R&D"])
                )

    def street(self, record: Organization) -> Iterator[Labelled]:
        street = f"{self.chance.randint(1, 99)} {self.chance.choice(_STREETS)}"
        yield Labelled(f"{street}, {_place(record)}", frozenset())

    def away_from_its_seat(self, record: Organization) -> Iterator[Labelled]:
        """A university or national body has people in other towns than the registry's."""
        is_large = "government" in record.types or _is_university(record)
        if is_large and "funder" in record.types and self._bearers[record.name] == 1:
            written = _abridged(record.name)
            if len(written.split()) > 3 or not all(map(is_vocabulary, name_terms(written))):
                unit = self.chance.choice(_UNITS)
                yield _of(record, f"{written}, {unit}, {self._other_place(record)}")

    def company_site(self, record: Organization) -> Iterator[Labelled]:
        """A firm's branch or laboratory, in another town of its country."""
        name = record.name.partition(" (")[0]
        is_large = "company" in record.types and (record.children or "funder" in record.types)
        if is_large and self._in_country[name, record.sites[0].country] == 1:
            written = f"{_abridged(name)} {self.chance.choice(_COMPANY_ENDINGS)}"
            yield _of(record, f"{written}, {self._other_place(record)}")

    def acronym_before_unit(self, record: Organization) -> Iterator[Labelled]:
        """An agency's acronym opens the names of units that the registry lacks."""
        for acronym in _names(record, "acronym")[:1] if len(record.children) > 5 else ():
            if len(acronym) > 3 and self._in_country[acronym, record.sites[0].country] == 1:
                unit = self.chance.choice(_STATIONS)
                yield _of(record, f"{acronym} {unit}, {self._other_place(record)}")

    def before_its_child(self, record: Organization) -> Iterator[Labelled]:
        """Both are named, whichever of them the labelled sets would give."""
        for parent in map(self._registry.__getitem__, self._registry.chain(record.id)[:1]):
            names = _abridged(parent.name), _abridged(record.name.replace(parent.name, ""))
            if "facility" in record.types and len(names[1].split()) > 2:
                both = frozenset([record.id, parent.id])
                yield Labelled(", ".join([*names, _place(record)]), both)

    def inverted(self, record: Organization) -> Iterator[Labelled]:
        """ "Dale Univ" for "Universidad Dale", where no other goes by those words."""
        for words in self._variants.of(record, Kind.PLAIN, Kind.DISPLAY)[:1]:
            if len(words) == 2 and "univ" in name_terms(" ".join(words)):
                yield self._at_home(record, _abridged(" ".join(reversed(words))))

    def cut_short(self, record: Organization) -> Iterator[Labelled]:
        """Web of Science keeps only the first characters of a name."""
        written = _abridged(record.name)
        if len(written) > _CUT_LENGTH and written.isascii() and self._bearers[record.name] == 1:
            yield self._at_home(record, written[:_CUT_LENGTH].strip())

    def chinese_with_unit(self, record: Organization) -> Iterator[Labelled]:
        for name in _names(record):
            if name.endswith("大学") and self._bearers[name] == 1:
                yield _of(record, name + self.chance.choice(_CHINESE_UNITS))

    def hospital_by_city(self, record: Organization) -> Iterator[Labelled]:
        """The one university hospital that bears a city's name, in any of the usual wordings."""
        if "healthcare" in record.types and self._variants.of(record, Kind.BY_CITY):
            for pattern in self.chance.sample(_UNIVERSITY_HOSPITALS, 2):
                name = pattern.format(record.sites[0].city)
                place = record.sites[0].country_name if "," in name else _place(record)
                yield _of(record, f"{self._maybe_unit()}{name}, {place}")

    def university_by_city(self, record: Organization) -> Iterator[Labelled]:
        """A university that bears a person's name beside its city's."""
        ordinary = [term for term in name_terms(record.name) if is_vocabulary(term)]
        if ordinary == ["univ"] and self._variants.of(record, Kind.BY_CITY):
            yield self._at_home(record, f"Univ {record.sites[0].city}")

    def other_proper_name(self, record: Organization) -> Iterator[Labelled]:
        """Ordinary words that are one body's whole name also open the names of many others."""
        other = self.chance.choice(self.records).name.partition(" (")[0].split()[-2:]
        is_proper = not any(map(is_vocabulary, name_terms(" ".join(other))))
        for name in _names(record, "label", "alias") if is_proper and len(other) == 2 else ():
            if " " in name and all(map(is_vocabulary, name_terms(name))):
                yield Labelled(" ".join([name, other[1], other[0]]), frozenset())

    def variant(self, kind: Kind, record: Organization) -> Iterator[Labelled]:
        """A form that the index derives, and that no other organisation of the country has."""
        if forms := self._variants.of(record, kind):
            words = self.chance.choice(forms)
            name = " ".join(words).title()
            is_unplaced = len(words) > 2 and self.chance.random() < _UNPLACED_SHARE
            yield (
                _of(record, self._maybe_unit() + name)
                if is_unplaced
                else self._at_home(record, name)
            )

    def _at_home(self, record: Organization, name: str) -> Labelled:
        unit = self.chance.choice(["", f", {self.chance.choice(_UNITS)}"])
        return _of(record, f"{name}{unit}, {_place(record)}")

    def _maybe_unit(self) -> str:
        return self.chance.choice(["", f"{self.chance.choice(_UNITS)}, "])

    def _other_place(self, record: Organization) -> str:
        return str(self.chance.choice(self._places[record.sites[0].country]))


def _of(record: Organization, text: str) -> Labelled:
    return Labelled(text, frozenset([record.id]))


def _abridged(name: str) -> str:
    """A name in the style of Web of Science."""
    return " ".join(name_terms(name.partition(" (")[0])).title()


def _is_university(record: Organization) -> bool:
    return "education" in record.types and "univ" in name_terms(record.name)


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
