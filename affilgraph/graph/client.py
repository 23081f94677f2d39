"""The one place that runs queries: by name, with parameters, in retried transactions."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar, copy_context
from typing import Any, Self, TypeVar

import neo4j

from affilgraph import cypher
from affilgraph.graph import memory
from affilgraph.graph.failures import Remedies, explained
from affilgraph.graph.transactions import HeldTransaction, Row, Transaction, gathered
from affilgraph.streams import batches

__all__ = ["BATCH_SIZE", "Graph", "Row", "Transaction", "gathered"]

T = TypeVar("T")

BATCH_SIZE = 5_000
MOST_HELD_DELETIONS = 3_000
"""Every index lookup in a transaction takes longer with each node that it has deleted."""


class Graph:
    """A connection to one database. Threads may share it."""

    def __init__(self, driver: neo4j.Driver, database: str | None, remedies: Remedies) -> None:
        self._driver = driver
        self._database = database
        self._remedies = remedies
        self.before_writing: Callable[[], None] | None = None
        """Set by the writer's lock, to stop a writer that has lost it."""
        self._holding: ContextVar[HeldTransaction | None] = ContextVar("held", default=None)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        self._driver.close()

    def read(self, query: str, /, **parameters: Any) -> list[Row]:
        return self.reading(lambda transaction: transaction.run(query, **parameters))

    def write(self, query: str, /, **parameters: Any) -> list[Row]:
        return self.writing(lambda transaction: transaction.run(query, **parameters))

    def write_rows(self, query: str, rows: Iterable[Any], /, **parameters: Any) -> list[Row]:
        """Run a query that unwinds `$rows`, a transaction per batch."""
        parts = batches(rows, BATCH_SIZE)
        return [row for part in parts for row in self.write(query, rows=part, **parameters)]

    def write_until_done(self, query: str, /, **parameters: Any) -> int:
        """Repeat a query that handles up to `$limit` things and returns how many as `done`."""
        total = 0
        while done := self.write(query, limit=BATCH_SIZE, **parameters)[0]["done"]:
            total += done
        return total

    def stream(self, query: str, /, **parameters: Any) -> Iterator[Row]:
        """Yield a query's rows one by one, for results too large to hold. It is never retried."""
        with self._session(neo4j.READ_ACCESS) as session, session.begin_transaction() as open_tx:
            result = open_tx.run(cypher.text(query), parameters)
            columns = result.keys()
            for record in result:
                yield dict(zip(columns, record, strict=True))

    def reading(self, work: Callable[[Transaction], T], timeout: float | None = None) -> T:
        """Run `work` in one read transaction. It may be called again after a passing fault."""
        if held := self.held:
            with explained(self._remedies):
                return work(held)

        @neo4j.unit_of_work(timeout=timeout)
        def unit(transaction: neo4j.ManagedTransaction) -> T:
            return work(Transaction(transaction))

        with self._session(neo4j.READ_ACCESS) as session:
            return session.execute_read(unit)

    def reader(self) -> Callable[[Callable[[Transaction], T]], T]:
        """Return `reading` for another thread, which then sees what this one holds back."""
        context = copy_context()
        return lambda work: context.copy().run(self.reading, work)

    def writing(self, work: Callable[[Transaction], T]) -> T:
        """Run `work` in one write transaction. It may be called again after a passing fault."""
        if held := self.held:
            with explained(self._remedies):
                result = work(held)
                if not self._has_room(held):
                    held.commit()
            return result
        if check := self.before_writing:
            check()
        with self._session(neo4j.WRITE_ACCESS) as session:
            return session.execute_write(lambda transaction: work(Transaction(transaction)))

    def writing_once(self, work: Callable[[Transaction], T]) -> T:
        """Run `work` in a transaction of its own, and raise a passing fault without retrying."""
        if check := self.before_writing:
            check()
        with self._session(neo4j.WRITE_ACCESS) as session, session.begin_transaction() as open_tx:
            return work(Transaction(open_tx))

    @contextmanager
    def holding_back(self, announce: Callable[[], None]) -> Iterator[HeldTransaction]:
        """Run all of this context's queries in one transaction, and undo them unless it commits.

        It commits by itself before it outgrows the server's memory, or grows slow. From then on,
        each step is a transaction again.
        """
        with self._session(neo4j.WRITE_ACCESS) as session:
            transaction = session.begin_transaction()
            held = HeldTransaction(transaction, announce, self.read)
            outer = self._holding.set(held)
            try:
                yield held
            finally:
                self._holding.reset(outer)
                with suppress(neo4j.exceptions.DriverError, neo4j.exceptions.Neo4jError):
                    transaction.close()

    @property
    def held(self) -> HeldTransaction | None:
        held = self._holding.get()
        return held if held and held.is_open else None

    def _has_room(self, held: HeldTransaction) -> bool:
        if held.deleted_nodes > MOST_HELD_DELETIONS:
            return False
        if held.unchecked_changes < memory.CHANGES_BETWEEN_LOOKS:
            return True
        held.unchecked_changes = 0
        with self._session(neo4j.READ_ACCESS) as session:  # A refusal would end the held one.
            return memory.has_room(session)

    @contextmanager
    def _session(self, access: str) -> Iterator[neo4j.Session]:
        with (
            explained(self._remedies),
            self._driver.session(
                database=self._database,
                default_access_mode=access,
                fetch_size=BATCH_SIZE,
                # On a cluster, a read must see this process's earlier writes.
                bookmark_manager=self._driver.execute_query_bookmark_manager,
            ) as session,
        ):
            yield session
