"""The one place that runs queries: by name, with parameters, in retried transactions."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from typing import Any, Self, TypeVar

import neo4j

from affilgraph import cypher
from affilgraph.graph.failures import Remedies, explained
from affilgraph.streams import batches

Row = dict[str, Any]
T = TypeVar("T")

BATCH_SIZE = 5_000


class Transaction:
    """Named queries that succeed or fail together."""

    def __init__(self, transaction: neo4j.ManagedTransaction) -> None:
        self._transaction = transaction

    def run(self, query: str, /, **parameters: Any) -> list[Row]:
        result = self._transaction.run(cypher.text(query), parameters)
        columns = result.keys()
        return [dict(zip(columns, record, strict=True)) for record in result]


class Graph:
    """A connection to one database. Threads may share it."""

    def __init__(self, driver: neo4j.Driver, database: str | None, remedies: Remedies) -> None:
        self._driver = driver
        self._database = database
        self._remedies = remedies
        self.before_writing: Callable[[], None] | None = None
        """Set by the writer's lock, to stop a writer that has lost it."""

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

    def write_rows(self, query: str, rows: Iterable[Any], /, **parameters: Any) -> None:
        """Run a query that unwinds `$rows`, a transaction per batch."""
        for batch in batches(rows, BATCH_SIZE):
            self.write(query, rows=batch, **parameters)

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

        @neo4j.unit_of_work(timeout=timeout)
        def unit(transaction: neo4j.ManagedTransaction) -> T:
            return work(Transaction(transaction))

        with self._session(neo4j.READ_ACCESS) as session:
            return session.execute_read(unit)

    def writing(self, work: Callable[[Transaction], T]) -> T:
        """Run `work` in one write transaction. It may be called again after a passing fault."""
        if check := self.before_writing:
            check()
        with self._session(neo4j.WRITE_ACCESS) as session:
            return session.execute_write(lambda transaction: work(Transaction(transaction)))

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
