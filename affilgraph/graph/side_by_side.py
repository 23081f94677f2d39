"""Runs the batches of one step on several of Neo4j's cores, as a query uses only one."""

from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import partial

from neo4j.exceptions import TransientError

from affilgraph.errors import UnavailableError
from affilgraph.graph.client import Graph, Row
from affilgraph.progress import Advance
from affilgraph.streams import batches, default_workers, map_ahead

IDS_PER_BATCH = 2_500
MOST_WRITERS = 4


def write_side_by_side(graph: Graph, query: str, ids: Sequence[str], advance: Advance) -> list[Row]:
    """Run a query that unwinds `$rows`, whose outcome does not depend on their order.

    Batches that stand in each other's way are run again, one after the other.
    """
    rows: list[Row] = []
    refused = []
    for batch, answer in _attempts(graph, query, list(batches(ids, IDS_PER_BATCH))):
        if answer is None:
            refused.append(batch)
        else:
            rows += answer
            advance(len(batch))
    for batch in refused:
        rows += graph.write(query, rows=batch)
        advance(len(batch))
    return rows


def _attempts(
    graph: Graph, query: str, parts: list[list[str]]
) -> Iterator[tuple[list[str], list[Row] | None]]:
    if graph.held or len(parts) < 2:  # A held transaction runs one query at a time.
        yield from ((batch, graph.write(query, rows=batch)) for batch in parts)
        return
    writers = min(default_workers(), MOST_WRITERS)
    with ThreadPoolExecutor(writers) as pool:
        answers = map_ahead(pool, partial(_attempt, graph, query), parts, writers)
        yield from zip(parts, answers, strict=True)


def _attempt(graph: Graph, query: str, batch: list[str]) -> list[Row] | None:
    try:
        return graph.write_once(query, rows=batch)
    except (TransientError, UnavailableError):
        return None
