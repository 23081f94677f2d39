"""What the graph records about itself, and how readers are kept from half-finished counts."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from typing import Any, TypeVar

from affilgraph.errors import UnavailableError, UpdatingError
from affilgraph.graph.client import Graph, Row, Transaction
from affilgraph.graph.lock import LOST, writer_lock
from affilgraph.settings import Settings

__all__ = [
    "get_value",
    "is_ready",
    "read_consistent",
    "ready_state",
    "set_values",
    "undisturbed",
    "updating",
    "writer_lock",
]

T = TypeVar("T")

RUNNING = "The graph is being updated. Ask again when the update has finished."
INTERRUPTED = (
    "An update of the graph was interrupted, so counts could be wrong. "
    "To finish it, run the same command again, or `affilgraph rebuild`."
)


def get_value(graph: Graph, name: str) -> Any:
    """A value of the state node, such as `method` or `registry`, or None."""
    return graph.reading(_read)["state"].get(name)


def set_values(graph: Graph, **values: Any) -> None:
    graph.write("state/set", values=values)


def is_ready(graph: Graph) -> bool:
    """Tell whether counts can be trusted: no update is running, and none was interrupted."""
    return bool(get_value(graph, "status") == "ready")


@contextmanager
def updating(graph: Graph, settings: Settings) -> Iterator[None]:
    """Hold the writer's lock, and turn readers away until an update runs to its end.

    Any exception leaves the graph marked as interrupted, so check what can be checked
    beforehand, under `writer_lock` if need be.
    """
    with writer_lock(graph, settings) as writer:
        graph.write("state/begin_update")
        yield
        if not graph.write("state/end_update", writer=writer):
            raise UpdatingError(LOST)


def ready_state(graph: Graph) -> Row:
    """The state node's values, or UpdatingError if counts cannot be trusted."""
    return graph.reading(_ready_state)


def read_consistent(
    graph: Graph,
    work: Callable[[Transaction], T],
    timeout: float | None = None,
    since: Row | None = None,
) -> T:
    """Run `work` in a read transaction that no update overlaps, or raise UpdatingError.

    `since` is what `ready_state` gave at any earlier time, and saves asking for it now.
    """
    before = since or ready_state(graph)

    def checked(transaction: Transaction) -> T:
        result = work(transaction)
        _expect_unchanged(before, transaction)
        return result

    try:
        return graph.reading(checked, timeout)
    except UpdatingError:
        raise
    except Exception:
        graph.reading(partial(_expect_unchanged, before))  # A unit "not found" may be rebuilt.
        raise


@contextmanager
def undisturbed(graph: Graph) -> Iterator[None]:
    """Raise UpdatingError if an update overlaps the block, as Neo4j has no snapshot reads."""
    expect_unchanged = partial(_expect_unchanged, ready_state(graph))
    try:
        yield
    except Exception:
        graph.reading(expect_unchanged)
        raise
    graph.reading(expect_unchanged)


def _read(transaction: Transaction) -> Row:
    if rows := transaction.run("state/read"):
        return rows[0]
    raise UnavailableError("The graph was deleted while it was open. Run the command again.")


def _ready_state(transaction: Transaction) -> Row:
    row = _read(transaction)
    if row["state"]["status"] != "ready":
        raise UpdatingError(RUNNING if row["writer_alive"] else INTERRUPTED)
    return dict(row["state"])


def _expect_unchanged(before: Row, transaction: Transaction) -> None:
    if _ready_state(transaction)["generation"] != before["generation"]:
        raise UpdatingError("The graph was updated while it was being read. Ask again.")
