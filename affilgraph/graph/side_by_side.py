"""Runs the batches of one step on several of Neo4j's cores, as a query uses only one."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from itertools import chain
from typing import Any, TypeVar

from neo4j.exceptions import TransientError

from affilgraph.errors import UnavailableError
from affilgraph.graph.client import Graph, Row, Transaction
from affilgraph.streams import batches, default_workers, map_ahead

T = TypeVar("T")
Work = Callable[[Transaction], T]

IDS_PER_BATCH = 2_500
MOST_WRITERS = 4


def side_by_side(graph: Graph, works: Sequence[Work[T]]) -> Iterator[T]:
    """Run transactions whose order does not matter. Those that hinder each other go again last."""
    refused = list(works)
    if len(works) > 1 and not graph.held:  # A held transaction runs one query at a time.
        refused, writers = [], min(default_workers(), MOST_WRITERS)
        with ThreadPoolExecutor(writers) as pool:
            answers = map_ahead(pool, partial(_attempt, graph), works, writers)
            for work, answer in zip(works, answers, strict=True):
                yield from answer
                refused += [] if answer else [work]
    yield from map(graph.writing, refused)


def write_each(graph: Graph, query: str, ids: Iterable[str], **parameters: Any) -> list[Row]:
    """Run a query that unwinds `$rows`, and whose outcome does not depend on their order."""

    def run(rows: list[str], transaction: Transaction) -> list[Row]:
        return transaction.run(query, rows=rows, **parameters)

    works = [partial(run, batch) for batch in batches(sorted(ids), IDS_PER_BATCH)]
    return list(chain.from_iterable(side_by_side(graph, works)))


def _attempt(graph: Graph, work: Work[T]) -> list[T]:
    try:
        return [graph.writing_once(work)]
    except (TransientError, UnavailableError):
        return []
