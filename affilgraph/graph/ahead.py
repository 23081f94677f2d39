"""Prepares the next batch while Neo4j writes this one."""

from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar

Item = TypeVar("Item")
Result = TypeVar("Result")


def one_ahead(prepare: Callable[[Item], Result], items: Iterable[Item]) -> Iterator[Result]:
    """Like `map`, in a thread that stays an item ahead. Writes stay with the caller, since
    two writers of neighbouring nodes would deadlock."""
    with ThreadPoolExecutor(max_workers=1) as thread:
        ready = None
        for item in items:
            following = thread.submit(prepare, item)
            if ready:
                yield ready.result()
            ready = following
        if ready:
            yield ready.result()
