"""What the graph records about itself, and how readers are kept from half-finished counts."""

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import partial
from typing import Any, TypeVar

from affilgraph.errors import UnavailableError, UpdatingError
from affilgraph.graph.client import Graph, Row, Transaction
from affilgraph.graph.lock import LOST, writer_lock
from affilgraph.progress import Progress, unwatched
from affilgraph.settings import Settings

__all__ = [
    "change_values",
    "get_value",
    "get_values",
    "is_ready",
    "publish_steps",
    "read_again_if_overtaken",
    "read_consistent",
    "read_since",
    "ready_state",
    "refuse_if_unrestored",
    "set_values",
    "undisturbed",
    "updating",
    "writer_lock",
]

T = TypeVar("T")

COMMIT_SECONDS = 120
"""A reader waits so long for an update that is committing."""
FIRST_PAUSE_SECONDS, LONGEST_PAUSE_SECONDS = 0.05, 1.0
"""Pauses grow, or many waiting readers would slow the commit that they wait for."""
READ_ATTEMPTS = 3

RUNNING = "The graph is being updated. Ask again when the update has finished."
INTERRUPTED = (
    "An update of the graph was interrupted, so counts could be wrong. "
    "To finish it, run the same command again, or `affilgraph rebuild`."
)
UNRESTORED = (
    "A restore was not finished, so the graph holds only a part of its backup. "
    "To finish it, run `affilgraph restore` with that backup again."
)


def get_value(graph: Graph, name: str) -> Any:
    """A value of the state node, such as `method` or `registry`, or None."""
    return get_values(graph).get(name)


def get_values(graph: Graph) -> Row:
    return dict(graph.reading(_read)["state"])


def set_values(graph: Graph, **values: Any) -> None:
    """Set values of the state node. Within an update, they may read as before until it commits."""
    write = graph.held.write_last if graph.held else graph.write
    write("state/set", values=values)


def change_values(graph: Graph, **values: Any) -> None:
    """Set values unless they are set, since the write would keep the lock from being renewed."""
    stored = get_values(graph)
    if any(stored.get(name) != value for name, value in values.items()):
        set_values(graph, **values)


def is_ready(graph: Graph) -> bool:
    """Tell whether counts can be trusted: no update is running, and none was interrupted."""
    return bool(get_value(graph, "status") == "ready")


def refuse_if_unrestored(graph: Graph) -> None:
    """Only a restore may finish a restore. Anything else would pass a part off as the whole."""
    if get_value(graph, "restoring"):
        raise UpdatingError(UNRESTORED)


@contextmanager
def updating(graph: Graph, settings: Settings, progress: Progress = unwatched) -> Iterator[None]:
    """Hold the writer's lock, and keep the block's changes from readers until it has ended.

    Readers get the last complete state meanwhile, and an exception undoes everything. Once an
    update must publish its steps, they are turned away until one runs to its end. So check what can
    be checked beforehand, under `writer_lock` if need be.
    """
    has_ended = False

    def announce() -> None:
        graph.write("state/begin_update", moment=has_ended)

    with writer_lock(graph, settings) as writer:
        with graph.holding_back(announce) as held:
            yield
            has_ended = True
            if held.is_open:
                with progress("Saving", 1) as advance:
                    held.commit()
                    advance(1)
        if not graph.write("state/end_update", writer=writer):
            raise UpdatingError(LOST)


def publish_steps(graph: Graph) -> None:
    """Commit the running update step by step from now on, as it is too large to hold back."""
    if graph.held:
        graph.held.commit()


def ready_state(graph: Graph) -> Row:
    """Return the state node's values, after any commit that is under way.

    Raises UpdatingError if counts cannot be trusted.
    """
    deadline, pause = time.monotonic() + COMMIT_SECONDS, FIRST_PAUSE_SECONDS
    while _is_committing(row := graph.reading(_read)) and time.monotonic() < deadline:
        time.sleep(pause)
        pause = min(2 * pause, LONGEST_PAUSE_SECONDS)
    return _if_ready(row)


def read_consistent(
    graph: Graph, work: Callable[[Transaction], T], timeout: float | None = None
) -> T:
    """Run `work` in a read transaction that no commit overlaps, or raise UpdatingError."""
    return read_again_if_overtaken(graph, lambda state: read_since(graph, state, work, timeout))


def read_again_if_overtaken(graph: Graph, read: Callable[[Row], T]) -> T:
    """Call `read` with the ready state, and again if it finds that an update came between."""
    for _ in range(READ_ATTEMPTS - 1):
        state = ready_state(graph)
        with suppress(UpdatingError):
            return read(state)
    return read(ready_state(graph))


def read_since(
    graph: Graph, before: Row, work: Callable[[Transaction], T], timeout: float | None = None
) -> T:
    """Run `work`, or raise UpdatingError if the graph has changed since its state was `before`."""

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


def _is_committing(row: Row) -> bool:
    state = row["state"]
    return bool(state["status"] != "ready" and state.get("momentary") and row["writer_alive"])


def _if_ready(row: Row) -> Row:
    if row["state"]["status"] != "ready":
        cut_short = UNRESTORED if row["state"].get("restoring") else INTERRUPTED
        raise UpdatingError(RUNNING if row["writer_alive"] else cut_short)
    return dict(row["state"])


def _expect_unchanged(before: Row, transaction: Transaction) -> None:
    if _if_ready(_read(transaction))["generation"] != before["generation"]:
        raise UpdatingError("The graph was updated while it was being read. Ask again.")
