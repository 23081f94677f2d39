"""An institution's units, and its addresses with their authors."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from affilgraph.graph.client import Transaction
from affilgraph.graph.counts.lineage import Lineage
from affilgraph.people.authors import read_author
from affilgraph.people.persons import identify
from affilgraph.readers.publication import Person


class Address(NamedTuple):
    """One string on one publication, with the units that it names in the institution."""

    publication_id: str
    affiliation_id: str
    year: int | None
    unit_ids: frozenset[str]
    authors: tuple[Person, ...]


@dataclass
class Institution:
    id: str
    lineage: Lineage
    own_ids: frozenset[str]
    """The units beneath it that no other institution shares.

    Only these take authors, so that people can never change an institution's own count.
    """
    addresses: list[Address]

    @cached_property
    def authors(self) -> set[Person]:
        return {author for address in self.addresses for author in address.authors}

    @cached_property
    def persons(self) -> dict[Person, Person]:
        """The person behind each author who can be told from the others."""
        return identify(self.authors)


def read_institutions(transaction: Transaction, ids: Collection[str]) -> Iterator[Institution]:
    rows = transaction.run("people/addresses", ids=list(ids))
    lineage = Lineage.load(transaction, {id for row in rows for id in row["unit_ids"]})
    for row in rows:
        addresses = [
            Address(publication, string, year, frozenset(units), tuple(map(read_author, people)))
            for string, units, uses in row["strings"]
            for publication, year, people in uses
        ]
        yield Institution(row["id"], lineage, frozenset(row["own_ids"]), addresses)
