"""The units that are compared, and which pairs of them could be one at all."""

from collections import defaultdict
from collections.abc import Iterable
from typing import Literal, NamedTuple

from affilgraph.graph.client import Transaction

MOST_COMPARED = 3_000
"""A pair puts its smaller unit at stake, so the pairs that matter most are among the largest."""
MOST_COMPARED_WITHIN = 20_000


class Rival(NamedTuple):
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
        """Empty for an institution itself."""
        return [] if self.id in (self.top_level_ids or ()) else self.top_level_ids or []

    @property
    def standing(self) -> tuple[bool, int, str]:
        """Of two, the lesser is merged into the greater."""
        return self.registered, self.publications, self.id


class Likeness(NamedTuple):
    first: Rival
    second: Rival
    score: float
    reason: str
    source: Literal["name", "web"] = "name"


def read_rivals(transaction: Transaction, within: str | None) -> list[Rival]:
    """Largest first."""
    if within:
        rows = transaction.run(
            "curation/largest_units_within", id=within, limit=MOST_COMPARED_WITHIN
        )
    else:
        rows = transaction.run("curation/largest_units", limit=MOST_COMPARED)
    rivals = (Rival(*fields) for fields in rows[0]["units"])
    return sorted(rivals, key=lambda rival: (-rival.publications, rival.id))


def circles(rivals: Iterable[Rival]) -> list[list[Rival]]:
    """The units of each institution, and the institutions of each country."""
    groups = defaultdict(list)
    for rival in rivals:
        for key in rival.institution_ids or [rival.country or ""]:
            groups[key].append(rival)
    return [group for group in groups.values() if len(group) > 1]


def could_be_one(first: Rival, second: Rival) -> bool:
    if first.id == second.id or (first.registered and second.registered):
        return False
    if not first.institution_ids:
        return first.city == second.city or not (first.city and second.city)
    # A faculty of medicine may well hold a department of medicine.
    is_nested = first.id in second.parent_ids or second.id in first.parent_ids
    return not is_nested or first.kind == second.kind
