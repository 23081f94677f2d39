"""Runs a stage's function over many items: here, in a local pool, or on a Dask cluster."""

import gc
import logging
import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import CancelledError, Executor, ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from contextlib import AbstractContextManager, contextmanager
from functools import partial
from itertools import chain, islice
from typing import TypeVar

from affilgraph.errors import SetupError
from affilgraph.ingest.context import Context
from affilgraph.parse.parser import parse
from affilgraph.streams import map_ahead

log = logging.getLogger(__name__)

Item = TypeVar("Item")
Result = TypeVar("Result")

ITEMS_AHEAD_PER_WORKER = 3
"""Enough to keep a worker busy, and few enough that memory does not grow with the input."""
TYPICAL_STRING = "Univ Trier, Dept Psychol, Wissenschaftspark 25, D-54296 Trier, Germany"


class Run:
    """A lazy map that keeps the order: `run(function, items)` yields `function(context, item)`.

    The function must be defined at module level, and an item should be a good fraction of a
    second's work, since each is sent to another process.
    """

    def __init__(self, context: Context, executor: Executor | None = None, workers: int = 1):
        self.context = context
        self._executor = executor
        self._ahead = workers * ITEMS_AHEAD_PER_WORKER

    def __call__(
        self, function: Callable[[Context, Item], Result], items: Iterable[Item]
    ) -> Iterator[Result]:
        remaining = iter(items)
        first = list(islice(remaining, 2))
        work, everything = partial(function, self.context), chain(first, remaining)
        # A single item is done before another process could start.
        if self._executor is None or len(first) < 2:
            return map(work, everything)
        return map_ahead(self._executor, work, everything, self._ahead)


def collect_garbage_rarely() -> None:
    """The stages make millions of objects and hardly a cycle, and searching for cycles is slow."""
    gc.set_threshold(100_000, 20, 100)


def open_workers(
    context: Context, workers: int = 1, scheduler: str | None = None
) -> AbstractContextManager[Run]:
    return _cluster(context, scheduler) if scheduler else _local_pool(context, workers)


@contextmanager
def _local_pool(context: Context, workers: int) -> Iterator[Run]:
    if workers == 1:
        yield Run(context)
        return
    # Forking is safe only on Linux, and only until a driver or progress bar has threads.
    can_fork = sys.platform == "linux" and threading.active_count() == 1
    pool = _forked(context, workers) if can_fork else _pool("spawn", workers)
    try:
        yield Run(context, pool, workers)
    except BrokenProcessPool as error:
        raise SetupError(
            "A worker process died, most likely for lack of memory. "
            "Run the command again with --workers 1."
        ) from error
    finally:
        pool.shutdown(cancel_futures=True)


def _pool(start_method: str, workers: int) -> ProcessPoolExecutor:
    return ProcessPoolExecutor(workers, multiprocessing.get_context(start_method), _start_worker)


def _forked(context: Context, workers: int) -> ProcessPoolExecutor:
    """Workers that begin with the word lists and the linker loaded, and share their memory."""
    if context.linker:
        context.linker.link(parse(TYPICAL_STRING))
    gc.freeze()
    pool = _pool("fork", workers)
    pool.submit(int).result()  # The first task forks them all.
    return pool


def _start_worker() -> None:
    """Leave Ctrl-C to the parent, and end when it does, even if it is killed."""

    def exit_after_parent() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    collect_garbage_rarely()
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=exit_after_parent, daemon=True).start()


@contextmanager
def _cluster(context: Context, scheduler: str) -> Iterator[Run]:
    try:
        from distributed import Client, KilledWorker
    except ImportError as error:
        raise SetupError("--scheduler needs Dask: pip install 'affilgraph[dask]'.") from error
    try:
        client = Client(scheduler, timeout=10, set_as_default=False)
    except (OSError, ValueError) as error:
        raise SetupError(f"No Dask scheduler answers at {scheduler}: {error}") from error
    with client:
        threads = sum(client.nthreads().values())
        if not threads:
            log.warning("The scheduler at %s has no workers yet. Waiting for one.", scheduler)
        try:
            yield Run(context, client.get_executor(pure=False), max(threads, 1))
        except (KilledWorker, CancelledError) as error:
            raise SetupError(
                f"The cluster at {scheduler} lost its scheduler, or a task killed every worker "
                "that tried it. Look at its logs, and run the command again."
            ) from error
