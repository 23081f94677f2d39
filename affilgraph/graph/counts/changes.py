"""Lets a small update correct the stored counts, where recounting would walk whole institutions.

A tally is a sum over publications. So whatever is about to change how some publications count
first withdraws them, which notes how they count now. At the end they are counted again, and each
unit gets the difference. Withdrawing too many costs only time.

The notes live in memory. Where they are lost or given up, the pending units are counted in full.
"""

from collections.abc import Iterable
from typing import Any, NamedTuple

from affilgraph.graph.client import Transaction
from affilgraph.graph.counts.counter import count_publications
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
        self._before: dict[str, Tally] = {}

    def withdraw(self, transaction: Transaction, publication_ids: Iterable[str]) -> None:
        """Note how publications count now, before they are changed, moved or created.

        Only a publication's first time counts, so a transaction that calls this may be retried.
        """
        ids = set(publication_ids) - self._withdrawn
        if len(self._withdrawn) + len(ids) > MOST_PUBLICATIONS:
            self.is_tracking = False
        if self.is_tracking and ids:
            for unit, tally in count_publications(transaction, ids).items():
                self._before[unit] = self._before[unit] + tally if unit in self._before else tally
            self._withdrawn |= ids

    def withdraw_found(self, transaction: Transaction, query: str, /, **parameters: Any) -> None:
        """Withdraw what a query finds. It gives up to `$limit` publications as `ids`."""
        if self.is_tracking:
            [found] = transaction.run(query, limit=MOST_PUBLICATIONS + 1, **parameters)
            self.withdraw(transaction, found["ids"])

    @property
    def withdrawn(self) -> list[str]:
        return sorted(self._withdrawn)

    def differences(self, transaction: Transaction) -> dict[str, Difference]:
        """Compare the withdrawn publications before and now, for each unit that has any."""
        before, after = self._before, count_publications(transaction, self._withdrawn)
        return {
            unit: Difference(before.get(unit) or Tally(), after.get(unit) or Tally())
            for unit in before.keys() | after.keys()
        }
