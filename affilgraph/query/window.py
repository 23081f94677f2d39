"""Which part of a long list is wanted."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeVar

T = TypeVar("T")

END_OF_ANY_LIST = 2**31 - 1


@dataclass(frozen=True)
class Window:
    limit: int | None = None
    offset: int = 0

    @property
    def bounds(self) -> dict[str, int]:
        """The parameters by which queries take a window."""
        end = END_OF_ANY_LIST if self.limit is None else self.offset + self.limit
        return {"start": self.offset, "end": end}

    def of(self, items: Sequence[T]) -> Sequence[T]:
        return items[self.offset : self.bounds["end"]]
