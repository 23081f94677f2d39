"""Working through a long stream in bounded memory."""

import os
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Mapping
from concurrent.futures import Executor, Future
from itertools import islice
from typing import TypeVar

Item = TypeVar("Item")
Result = TypeVar("Result")

MOST_DEFAULT_WORKERS = 8


def default_workers() -> int:
    return min(os.cpu_count() or 1, MOST_DEFAULT_WORKERS)


def batches(items: Iterable[Item], size: int) -> Iterator[list[Item]]:
    remaining = iter(items)
    while batch := list(islice(remaining, size)):
        yield batch


def batches_by_size(sizes: Mapping[Item, int], least: int) -> Iterator[list[Item]]:
    """Gather items, in their order, until their sizes add up to `least`."""
    batch, total = [], 0
    for item, size in sizes.items():
        batch.append(item)
        if (total := total + size) >= least:
            yield batch
            batch, total = [], 0
    if batch:
        yield batch


def map_ahead(
    executor: Executor, function: Callable[[Item], Result], items: Iterable[Item], ahead: int
) -> Iterator[Result]:
    """Like `executor.map`, but never more than `ahead` items in front of the result in use."""
    running: deque[Future[Result]] = deque()
    for item in items:
        running.append(executor.submit(function, item))
        if len(running) > ahead:
            yield running.popleft().result()
    while running:
        yield running.popleft().result()
