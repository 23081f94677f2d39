"""Named queries in a transaction, and the long transaction that holds an update back."""

import threading
from collections.abc import Callable, Iterable
from typing import Any

import neo4j

from affilgraph import cypher

Row = dict[str, Any]

COUNTED_CHANGES = (
    *("nodes_created", "nodes_deleted", "relationships_created", "relationships_deleted"),
    *("properties_set", "labels_added", "labels_removed"),
)


class Transaction:
    """Named queries that succeed or fail together."""

    def __init__(self, transaction: neo4j.ManagedTransaction | neo4j.Transaction) -> None:
        self._transaction = transaction

    def run(self, query: str, /, **parameters: Any) -> list[Row]:
        return _rows(self._transaction.run(cypher.text(query), parameters))


class HeldTransaction(Transaction):
    """Many steps of an update, which no other connection sees until they are committed.

    Threads may share it. One that goes on reading after the commit is served by `afterwards`.
    """

    def __init__(
        self,
        transaction: neo4j.Transaction,
        announce: Callable[[], None],
        afterwards: Callable[..., list[Row]],
    ) -> None:
        """`announce` is called just before the commit, outside of this transaction."""
        super().__init__(transaction)
        self.is_open = True
        self.unchecked_changes = 0
        """Those made since the server was last asked whether it has room for more."""
        self.deleted_nodes = 0
        self._commit = transaction.commit
        self._announce = announce
        self._afterwards = afterwards
        self._last_writes: list[tuple[str, Row]] = []
        self._lock = threading.Lock()

    def run(self, query: str, /, **parameters: Any) -> list[Row]:
        with self._lock:
            if self.is_open:
                result = self._transaction.run(cypher.text(query), parameters)
                rows, counters = _rows(result), result.consume().counters
                self.unchecked_changes += sum(getattr(counters, name) for name in COUNTED_CHANGES)
                self.deleted_nodes += counters.nodes_deleted
                return rows
        return self._afterwards(query, **parameters)

    def write_last(self, query: str, /, **parameters: Any) -> None:
        """Put a write off until the commit, since others must not wait for what it locks."""
        self._last_writes.append((query, parameters))

    def commit(self) -> None:
        with self._lock:
            self.is_open = False
            self._announce()
            for query, parameters in self._last_writes:
                super().run(query, **parameters)
            self._commit()


def gathered(rows: Iterable[Row], column: str) -> set[str]:
    """Collect the ids in one column of some answers, however deeply its lists are nested."""
    found, lists = set[str](), [row[column] for row in rows]
    for each in lists:
        for item in each:
            if isinstance(item, list):
                lists.append(item)
            elif item is not None:
                found.add(item)
    return found


def _rows(result: neo4j.Result) -> list[Row]:
    columns = result.keys()
    return [dict(zip(columns, record, strict=True)) for record in result]
