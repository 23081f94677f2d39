"""Reads where the publications of some units or strings count now."""

from collections import Counter, defaultdict
from collections.abc import Collection, Mapping, Sequence
from typing import NamedTuple

from affilgraph.graph.client import Row, Transaction

Subject = str | tuple[str, ...]
"""A unit's id, or the ids of some strings."""


class Addresses(NamedTuple):
    """Where one publication counts."""

    units: frozenset[str]
    """Those of the strings in question."""
    links: frozenset[str]
    """The organisations of those strings."""
    other_units: frozenset[str]
    """Those of its other addresses, or of all if the question is about a unit."""
    namesakes: frozenset[frozenset[str]]
    """For each of those addresses that is ambiguous, the units that it may mean."""
    own_namesakes: frozenset[frozenset[str]]

    @property
    def ids(self) -> frozenset[str]:
        return self.units.union(self.links, self.other_units, *self.namesakes, *self.own_namesakes)


class _String(NamedTuple):
    id: str
    units: list[str]
    links: list[str]
    publications: list[int]
    institutions: list[str]
    namesakes: list[list[str]]


def read_addresses(
    transaction: Transaction, subjects: Mapping[Subject, Collection[str]]
) -> dict[Subject, Counter[Addresses]]:
    """Count each subject's publications by their addresses.

    A subject comes with the units that it concerns. Addresses matter only in their institutions
    and its own. Each publication is read once, as one with 3,000 authors concerns many subjects.
    """
    rows = [_row(subject, unit_ids) for subject, unit_ids in subjects.items()]
    stakes = transaction.run("curation/at_stake", rows=rows)
    [found] = transaction.run(
        "curation/addresses",
        publications=sorted({number for each in stakes for number in each["publications"]}),
        institutions=sorted({id for each in stakes for id in each["institutions"]}),
    )
    strings = defaultdict(list)
    for string in (_String(*fields) for fields in found["strings"]):
        for number in string.publications:
            strings[number].append(string)

    def counted(own_ids: set[str], stake: Row) -> Counter[Addresses]:
        institutions = set(stake["institutions"])
        return Counter(_of(strings[n], own_ids, institutions) for n in stake["publications"])

    return {
        subject: counted(set(row["string_ids"]), stake)
        for subject, row, stake in zip(subjects, rows, stakes, strict=True)
    }


def _row(subject: Subject, unit_ids: Collection[str]) -> Row:
    if isinstance(subject, str):
        return {"unit_id": subject, "string_ids": [], "unit_ids": sorted(unit_ids)}
    return {"unit_id": None, "string_ids": list(subject), "unit_ids": sorted(unit_ids)}


def _of(strings: Sequence[_String], own_ids: set[str], institutions: set[str]) -> Addresses:
    own = [string for string in strings if string.id in own_ids]
    near = [
        s for s in strings if s.id not in own_ids and not institutions.isdisjoint(s.institutions)
    ]
    return Addresses(
        frozenset(id for string in own for id in string.units),
        frozenset(id for string in own for id in string.links),
        frozenset(id for string in near for id in string.units),
        frozenset(frozenset(ids) for string in near for ids in string.namesakes if ids),
        frozenset(frozenset(ids) for string in own for ids in string.namesakes if ids),
    )
