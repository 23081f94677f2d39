"""Selects the units to compare, and groups them into blocks within which pairs are sought."""

from collections import defaultdict
from collections.abc import Iterable
from typing import Literal, NamedTuple

from affilgraph.graph.client import Transaction

MOST_COMPARED = 3_000
"""A pair puts its smaller unit at stake, so the pairs that matter most are among the largest."""
MOST_COMPARED_WITHIN = 20_000


class ComparedUnit(NamedTuple):
    id: str
    name: str
    kind: str | None
    publications: int
    registered: bool
    country: str | None
    city: str | None
    top_level_ids: list[str] | None
    parent_ids: list[str]

    @property
    def institution_ids(self) -> list[str]:
        """The institutions above the unit. Empty for an institution itself."""
        return [] if self.id in (self.top_level_ids or ()) else self.top_level_ids or []

    @property
    def merge_priority(self) -> tuple[bool, int, str]:
        """The key by which, of two duplicates, the lesser is merged into the greater."""
        return self.registered, self.publications, self.id


class SimilarPair(NamedTuple):
    first: ComparedUnit
    second: ComparedUnit
    score: float
    reason: str
    source: Literal["name", "web"] = "name"


def read_compared_units(transaction: Transaction, within: str | None) -> list[ComparedUnit]:
    """Read the largest units of the graph, or of one subtree, largest first."""
    if within:
        rows = transaction.run(
            "curation/largest_units_within", id=within, limit=MOST_COMPARED_WITHIN
        )
    else:
        rows = transaction.run("curation/largest_units", limit=MOST_COMPARED)
    units = (ComparedUnit(*fields) for fields in rows[0]["units"])
    return sorted(units, key=lambda unit: (-unit.publications, unit.id))


def blocks(units: Iterable[ComparedUnit]) -> list[list[ComparedUnit]]:
    """Group sub-units by their institution, and institutions by their country."""
    groups = defaultdict(list)
    for unit in units:
        for key in unit.institution_ids or [unit.country or ""]:
            groups[key].append(unit)
    return [group for group in groups.values() if len(group) > 1]


def could_be_one(first: ComparedUnit, second: ComparedUnit) -> bool:
    if first.id == second.id or (first.registered and second.registered):
        return False
    if not first.institution_ids:
        return first.city == second.city or not (first.city and second.city)
    # A faculty of medicine may well hold a department of medicine.
    is_nested = first.id in second.parent_ids or second.id in first.parent_ids
    return not is_nested or first.kind == second.kind
