"""Runs a stage's function over many items: here, in a local pool, or on a Dask cluster."""

import gc
import logging
import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import CancelledError, Executor, Future, ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from contextlib import AbstractContextManager, contextmanager
from functools import partial
from itertools import chain, islice
from typing import Any, TypeVar

from affilgraph.errors import SetupError
from affilgraph.ingest.context import Context
from affilgraph.streams import map_ahead

log = logging.getLogger(__name__)

Item = TypeVar("Item")
Result = TypeVar("Result")

ITEMS_AHEAD_PER_WORKER = 3
"""Enough to keep a worker busy, and few enough that memory does not grow with the input."""
LARGE_STAGE = 100_000
"""So many strings or representations leave a worker with hundreds of megabytes of caches."""


class _LocalPool(Executor):
    """Processes that start again with the next task after they were shut down."""

    def __init__(self, workers: int, first_start: str) -> None:
        self._workers = workers
        self._pool: ProcessPoolExecutor | None = self._start(first_start)

    def submit(self, fn: Callable[..., Result], /, *args: Any, **kwargs: Any) -> Future[Result]:
        self._pool = self._pool or self._start("spawn")
        return self._pool.submit(fn, *args, **kwargs)

    def shutdown(self, wait: bool = True, *, cancel_futures: bool = False) -> None:
        if self._pool:
            self._pool.shutdown(wait, cancel_futures=cancel_futures)
        self._pool = None

    def _start(self, method: str) -> ProcessPoolExecutor:
        context = multiprocessing.get_context(method)
        return ProcessPoolExecutor(self._workers, context, _start_worker)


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

    def end_stage(self, size: int) -> None:
        """After a large stage, end local workers, as nothing else gives their memory back."""
        if size >= LARGE_STAGE and isinstance(self._executor, _LocalPool):
            self._executor.shutdown()


Workers = Callable[[Context], Run]


def collect_garbage_rarely() -> None:
    """The stages make millions of objects and hardly a cycle, and searching for cycles is slow."""
    gc.set_threshold(1_000_000, 20, 100)


def open_workers(workers: int = 1, scheduler: str | None = None) -> AbstractContextManager[Workers]:
    """Call it before opening a graph or a progress bar, whose threads would rule out forking."""
    return _cluster(scheduler) if scheduler else _local_pool(workers)


@contextmanager
def _local_pool(workers: int) -> Iterator[Workers]:
    if workers == 1:
        yield Run
        return
    # A fork starts at once, and shares all that is loaded. Only on Linux is it safe.
    method = "fork" if sys.platform == "linux" and threading.active_count() == 1 else "spawn"
    pool = _LocalPool(workers, method)
    try:
        if method == "fork":
            gc.freeze()
            pool.submit(int).result()  # The first task forks them all.
        yield partial(Run, executor=pool, workers=workers)
    except BrokenProcessPool as error:
        raise SetupError(
            "A worker process died, most likely for lack of memory. "
            "Run the command again with --workers 1."
        ) from error
    finally:
        pool.shutdown(cancel_futures=True)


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
def _cluster(scheduler: str) -> Iterator[Workers]:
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
            yield partial(Run, executor=client.get_executor(pure=False), workers=max(threads, 1))
        except (KilledWorker, CancelledError) as error:
            raise SetupError(
                f"The cluster at {scheduler} lost its scheduler, or a task killed every worker "
                "that tried it. Look at its logs, and run the command again."
            ) from error
