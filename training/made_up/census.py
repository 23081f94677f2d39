"""What the makers of strings know of the registry, and the pieces that their strings share."""

import random
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator

from affilgraph.evaluate.labelled import Labelled
from affilgraph.parse.terms import is_vocabulary, name_terms
from affilgraph.ror.organization import Organization
from affilgraph.ror.registry import Registry
from training.made_up.variants import Variants

UNITS = (
    "Department of Physics", "Dept Biol", "Division of Cardiology", "Research Office",
    "School of Medicine", "Faculty of Engineering", "Department of Psychology", "Dept Surg",
)  # fmt: skip
WELL_KNOWN = 6
"""The `renown` from which authors may count on their readers to know a body."""


class Census:
    """The active records that have a city, and how many of them bear each name."""

    def __init__(self, registry: Registry, variants: Variants) -> None:
        self.registry = registry
        self.variants = variants
        self.chance = random.Random()
        active = [record for record in registry if record.status == "active"]
        self.records = [record for record in active if record.sites and record.sites[0].city]
        self.bearers: defaultdict[str, list[Organization]] = defaultdict(list)
        for record in active:
            for name in names(record):
                self.bearers[name].append(record)
        self.in_country: defaultdict[str | None, list[Organization]] = defaultdict(list)
        self.in_region: defaultdict[str | None, list[Organization]] = defaultdict(list)
        for record in self.records:
            self.in_country[country(record)].append(record)
            self.in_region[record.sites[0].subdivision].append(record)
        self.town_sizes = Counter(map(place, self.records))

    def is_unique(self, name: str) -> bool:
        return len(self.bearers.get(name, ())) == 1

    def is_unique_in(
        self, where: Callable[[Organization], str | None], name: str, record: Organization
    ) -> bool:
        """Whether no other record of the same `place` or `country` bears a name."""
        others = (other for other in self.bearers.get(name, ()) if other.id != record.id)
        return all(where(other) != where(record) for other in others)

    def relatives(self, ids: Iterable[str]) -> list[Organization]:
        return [record for id in ids if (record := self.registry.get(id))]

    def unit(self) -> str:
        return self.chance.choice(UNITS)

    def maybe_unit(self) -> str:
        return self.chance.choice(["", f"{self.unit()}, "])

    def maybe_place(self, record: Organization) -> str:
        """An address's end, as full as authors write it: in a third of cases there is none."""
        site = record.sites[0]
        ends = (place(record), place(record), site.city, site.country_name, "", "")
        end = self.chance.choice(ends)
        return f", {end}" if end else ""

    def other_place(self, record: Organization) -> str:
        """Some town of the record's country."""
        return place(self.chance.choice(self.in_country[country(record)]))

    def at_home(self, record: Organization, name: str) -> Labelled:
        unit = self.chance.choice(["", f", {self.unit()}"])
        return naming(f"{name}{unit}, {place(record)}", record)


Maker = Callable[[Organization, Census], Iterator[Labelled]]
"""Gives strings of one kind for a record, if the record allows any."""


def naming(text: str, *records: Organization) -> Labelled:
    return Labelled(text, frozenset(record.id for record in records))


def names(record: Organization, *types: str) -> list[str]:
    wanted = (name for name in record.names if not types or set(types) & set(name.types))
    return sorted({name.value.partition(" (")[0] for name in wanted})


def place(record: Organization) -> str:
    return ", ".join(f"{site.city}, {site.country_name}" for site in record.sites[:1])


def country(record: Organization) -> str | None:
    return record.sites[0].country if record.sites else None


def abridged(name: str) -> str:
    """A name in the style of Web of Science."""
    return " ".join(name_terms(name.partition(" (")[0])).title()


def is_generic(name: str) -> bool:
    """Whether a name has only ordinary words."""
    return all(map(is_vocabulary, name_terms(name)))


def is_university(record: Organization) -> bool:
    return "education" in record.types and "univ" in name_terms(record.name)


def renown(record: Organization) -> int:
    """How many outside ids and ROR relatives a record has."""
    return len(record.external_ids) + len(record.children) + len(record.related)
