"""The registry's names by country, parsed as strings are, and what both baselines do alike."""

from abc import abstractmethod
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from typing import NamedTuple

import numpy as np

from affilgraph.link.linker import Linker
from affilgraph.link.result import Links, Match
from affilgraph.parse import places
from affilgraph.parse.model import Label, Location, Parsed, Part
from affilgraph.parse.parts import read_part
from affilgraph.parse.terms import name_terms
from affilgraph.ror.arrays import Arrays, Rows
from affilgraph.ror.organization import Organization
from affilgraph.ror.registry import Registry

NEARNESS = ("same city", "same subdivision", "same country", "no place given")
_RAREST_TERMS = 3


class Entry(NamedTuple):
    """One name of an organisation. An acronym has no terms."""

    id: str
    name: str
    terms: list[str]
    label: Label
    subdivision: str | None
    city_id: int | None

    def nearness(self, location: Location) -> int:
        """A position in NEARNESS, for an entry in the location's country."""
        if location.city_id and location.city_id == self.city_id:
            return 0
        if location.subdivision and location.subdivision == self.subdivision:
            return 1
        return 2 if location.country else 3


class Hit(NamedTuple):
    entry: Entry
    part: Part
    location: Location
    score: float
    """The method's similarity, which is no probability."""


class Shelf:
    """The names of one country, or of all."""

    def __init__(self, entries: Iterable[Entry]) -> None:
        self._by_term: dict[str, list[Entry]] = defaultdict(list)
        self._by_acronym: dict[str, list[Entry]] = defaultdict(list)
        for entry in entries:
            for term in set(entry.terms):
                self._by_term[term].append(entry)
            if not entry.terms:
                self._by_acronym[entry.name.upper()].append(entry)

    def with_acronym(self, acronym: str) -> list[Entry]:
        return self._by_acronym.get(acronym, [])

    def resembling(self, terms: Sequence[str]) -> list[Entry]:
        """The names that hold one of the rarest terms. Others are too far to be worth comparing."""
        lists = [self._by_term[term] for term in dict.fromkeys(terms) if term in self._by_term]
        rarest = sorted(lists, key=len)[: min(_RAREST_TERMS, (len(lists) + 1) // 2)]
        return list({id(entry): entry for entries in rarest for entry in entries}.values())


class Baseline(Linker):
    method: str

    def __init__(self, registry: Registry, catalogue: Arrays | None = None) -> None:
        """`catalogue` is what `compile_catalogue` made of this registry, if that was kept."""
        super().__init__(registry)
        catalogue = catalogue or compile_catalogue(registry)
        self._countries: list[str] = catalogue["catalogue.countries"].tolist()
        self._rows = Rows(catalogue, "catalogue.names")
        self.shelf = cache(self._read_shelf)

    @abstractmethod
    def find(self, parsed: Parsed) -> Iterator[Hit]: ...

    def link_many(
        self, strings: Sequence[Parsed], years: Sequence[int | None] | None = None
    ) -> list[Links]:
        return [self._answer(parsed) for parsed in strings]

    def _answer(self, parsed: Parsed) -> Links:
        best: dict[str, Hit] = {}
        for hit in sorted(self.find(parsed), key=lambda hit: -hit.score):
            best.setdefault(hit.entry.id, hit)
        return Links(tuple(map(self._match, best.values())))

    def _match(self, hit: Hit) -> Match:
        record = self.registry[hit.entry.id]
        return Match(
            id=record.id,
            name=record.name,
            score=round(hit.score, 3),
            method=self.method,
            registry_name=hit.entry.name,
            text=hit.part.text,
            span=(hit.part.start, hit.part.start + len(hit.part.text)),
            place=NEARNESS[hit.entry.nearness(hit.location)],
            chain=self.registry.chain(record.id),
            successors=record.successors,
        )

    def _read_shelf(self, country: str | None) -> Shelf:
        rows = (row for row, code in enumerate(self._countries) if country in (None, code))
        return Shelf(
            Entry(id, name, terms, Label(label), subdivision, city_id)
            for row in rows
            for id, name, terms, label, subdivision, city_id in self._rows[row]
        )


def compile_catalogue(registry: Registry) -> Arrays:
    by_country: dict[str, list[tuple[object, ...]]] = defaultdict(list)
    for record in registry:
        if record.status != "withdrawn":
            country = record.sites[0].country if record.sites else None
            by_country[country or ""] += map(tuple, _entries(record))
    return {
        "catalogue.countries": np.array(list(by_country), np.str_),
        **Rows.pack("catalogue.names", by_country.values()),
    }


def _entries(record: Organization) -> Iterator[Entry]:
    geonames_id = record.sites[0].geonames_id if record.sites else None
    city = places.city(geonames_id) if geonames_id else None
    place = (city.subdivision if city else None, geonames_id)
    for name in record.names:
        # ROR tells a firm's branches apart as "Philips (Finland)", which no author writes.
        plain = name.value.rpartition(" (")[0] if name.value.endswith(")") else name.value
        if "acronym" in name.types:
            yield Entry(record.id, name.value, [], Label.UNKNOWN, *place)
        elif terms := name_terms(plain):
            yield Entry(record.id, name.value, list(terms), read_part(plain).label, *place)
