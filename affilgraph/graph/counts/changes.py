"""Lets a small update correct the stored counts, where recounting would walk whole institutions.

A tally is a sum over publications. So whatever is about to change how some publications count
first withdraws them, which notes where their addresses lie now. At the end those are read again,
and each unit where they differ gets the difference.
Withdrawing too many costs only time.

The notes live in memory. Where they are lost or given up, the pending units are counted in full.
"""

from collections import defaultdict
from collections.abc import Hashable, Iterable
from typing import Any, NamedTuple

from affilgraph.graph.client import Transaction
from affilgraph.graph.counts.counter import Mentions, count_mentions, read_mentions
from affilgraph.graph.counts.lineage import Lineage
from affilgraph.graph.counts.tally import Tally

MOST_PUBLICATIONS = 50_000
"""Bounds memory. So many publications touch most of any graph anyway."""


class Difference(NamedTuple):
    """What the withdrawn publications counted for a unit, and what they count now."""

    before: Tally
    after: Tally

    def applied_to(self, stored: Tally) -> Tally:
        # A unit that was deleted and founded again has lost its counts already.
        return stored - self.before + self.after if stored.years else self.after


class CountChanges:
    """How the publications that an update touches counted before it."""

    def __init__(self, *, is_tracking: bool) -> None:
        """Track changes only if the stored counts are right to begin with."""
        self.is_tracking = is_tracking
        self._withdrawn: set[str] = set()
        self._before: list[Mentions] = []

    def withdraw(self, transaction: Transaction, publication_ids: Iterable[str]) -> None:
        """Note how publications count now, before they are changed, moved or created.

        Only a publication's first time counts, so a transaction that calls this may be retried.
        """
        ids = set(publication_ids) - self._withdrawn
        if len(self._withdrawn) + len(ids) > MOST_PUBLICATIONS:
            self.is_tracking = False
        if self.is_tracking and ids:
            self._before.append(read_mentions(transaction, ids))
            self._withdrawn |= ids

    def withdraw_found(self, transaction: Transaction, query: str, /, **parameters: Any) -> None:
        """Withdraw what a query finds. It gives up to `$limit` publications as `ids`."""
        if self.is_tracking:
            [found] = transaction.run(query, limit=MOST_PUBLICATIONS + 1, **parameters)
            self.withdraw(transaction, found["ids"])

    @property
    def withdrawn(self) -> list[str]:
        return sorted(self._withdrawn)

    def differences(
        self, transaction: Transaction, uncounted: Iterable[str]
    ) -> dict[str, Difference]:
        """Count the withdrawn publications before and now, for the units where that may differ.

        Most units that they count for are partners whose addresses have not moved.
        """
        now = read_mentions(transaction, self._withdrawn)
        units = _moved_units(self._before, now).union(uncounted)
        before: dict[str, Tally] = {}
        for mentions in self._before:
            for unit, tally in count_mentions(mentions, units).items():
                before[unit] = before[unit] + tally if unit in before else tally
        after = count_mentions(now, units)
        return {
            unit: Difference(before.get(unit) or Tally(), after.get(unit) or Tally())
            for unit in before.keys() | after.keys()
        }


def _moved_units(before: Iterable[Mentions], now: Mentions) -> set[str]:
    """Find the units at or above any address that has come, gone or changed its standing."""
    examples: dict[Hashable, tuple[Lineage, list[str]]] = {}

    def by_standing(read: Iterable[Mentions]) -> defaultdict[Hashable, list[list[float]]]:
        found = defaultdict[Hashable, list[list[float]]](list)
        for addresses, lineage in read:
            for named, mentions, _ in addresses:
                standing = frozenset(map(lineage.standing, named))
                found[standing] += mentions
                examples[standing] = lineage, named
        return found

    old, new = by_standing(before), by_standing([now])
    moved = (
        lineage.reached(named)
        for standing, (lineage, named) in examples.items()
        if sorted(old[standing]) != sorted(new[standing])
    )
    return set[str]().union(*moved)
