"""Reads the formats of JSON and XML for which by_paths.toml says where each field stands."""

import re
import tomllib
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from importlib.resources import files
from itertools import count
from typing import Any

from affilgraph.readers import people
from affilgraph.readers.publication import Person
from affilgraph.readers.record import Address, Format, Record
from affilgraph.readers.syntax.tree import every, first, text, texts

NAMES_NOTE = (
    "there are institution names but no raw affiliation strings. The names are used, so no faculty "
    "or department can be found"
)

Paths = Sequence[str]
Byline = tuple[Any, tuple[int, ...]]
"""An author's entry, and their position unless it has no name."""


@dataclass(frozen=True, kw_only=True)
class Schema:
    """One table of by_paths.toml, which explains the fields."""

    database: str
    name: str
    advice: str
    tags: Sequence[str] = ()
    within: str = ""
    marks: Paths
    id: Paths = ()
    id_pattern: str = "(.*)"
    id_prefix: str = ""
    doi: Paths
    pmid: Paths = ()
    title: Paths
    year: Paths
    type: Paths = ()
    always_of_type: str = ""
    citations: Paths = ()
    authors: Paths
    family: Paths
    given: Paths = ()
    orcid: Paths = ()
    email: Paths = ()
    affiliations: Paths
    names_only: Paths = ()
    listed: Paths = ()
    key: Paths = ()
    parts: Paths = ()

    def is_entry(self, entry: dict[str, Any]) -> bool:
        work = entry.get(self.within, entry)
        has_marks = all(every(work, mark) for mark in self.marks)
        return has_marks and bool(re.search(self.id_pattern, first(work, *self.id)))

    def record(self, entry: dict[str, Any]) -> Record:
        work = entry.get(self.within, entry)
        id = re.search(self.id_pattern, first(work, *self.id))
        authors = _all(work, self.authors)
        persons = list(map(self._person, authors))
        # GROBID gives an address that it cannot pair to an author without a name.
        positions = count(1)
        holders = [(next(positions),) if person.name else () for person in persons]
        bylines = list(zip(authors, holders, strict=True))
        addresses = self._listed(work, bylines) if self.listed else self._own(bylines)
        has_names = any(_all(author, self.names_only) for author in authors)
        names_only = has_names and not any(_all(author, self.affiliations) for author in authors)
        named = [person for person in persons if person.name]
        types = (text(each).rpartition("/")[2] for each in _all(work, self.type))
        return Record(
            Format(self.name, self.database, self.advice),
            [address for address in addresses if address[0]],
            doi=first(work, *self.doi),
            source_id=self.id_prefix + id[1] if id and id[1] else None,
            pmid=first(work, *self.pmid),
            year=first(work, *self.year),
            title=first(work, *self.title),
            citations=first(work, *self.citations),
            document_type=self.always_of_type or "; ".join(types),
            author_count=len(named),
            people=named,
            partial=names_only,
            notes=[NAMES_NOTE] if names_only else (),
        )

    def _own(self, bylines: Sequence[Byline]) -> list[Address]:
        return [
            (self._written(place), theirs)
            for author, theirs in bylines
            for place in _all(author, (*self.affiliations, *self.names_only))
        ]

    def _listed(self, work: Any, bylines: Sequence[Byline]) -> list[Address]:
        by_key: dict[str, tuple[int, ...]] = {}
        for author, theirs in bylines:
            for key in first(author, *self.affiliations).upper().split():
                by_key[key] = by_key.get(key, ()) + theirs
        return [
            (self._written(place), by_key.get(first(place, *self.key).upper(), ()))
            for place in _all(work, self.listed)
        ]

    def _written(self, place: Any) -> str:
        if isinstance(place, list):
            return ", ".join(filter(None, map(text, place)))
        return ", ".join(part for path in self.parts for part in texts(place, path)) or text(place)

    def _person(self, author: Any) -> Person:
        return people.person(
            first(author, *self.family),
            " ".join(map(text, _all(author, self.given))),
            orcid=first(author, *self.orcid),
            email=first(author, *self.email),
        )


@cache
def schemas() -> list[Schema]:
    tables = tomllib.loads(files(__package__).joinpath("by_paths.toml").read_text(encoding="utf-8"))
    return [Schema(database=database, **table) for database, table in tables.items()]


def _all(node: Any, paths: Paths) -> list[Any]:
    """Lists what lies at the first of these paths that has anything."""
    found = ([value for value in every(node, path) if value] for path in paths)
    return next(filter(None, found), [])
