"""How a long stage reports its progress without knowing who watches."""

from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager

Advance = Callable[[int], None]
Progress = Callable[[str, int | None], AbstractContextManager[Advance]]
"""Called with a stage's name and its number of steps, if that is known."""


@contextmanager
def unwatched(stage: str, total: int | None) -> Iterator[Advance]:
    yield lambda steps: None
