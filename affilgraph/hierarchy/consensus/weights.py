"""How often things are written. Every name needs several such counts, and a Counter is slow."""

from collections import defaultdict
from collections.abc import Callable, Mapping
from functools import partial
from typing import Any, TypeVar

T = TypeVar("T")
Ordered = TypeVar("Ordered", int, str)

Weights = defaultdict[T, int]
no_weights: Callable[[], Weights[Any]] = partial(defaultdict, int)


def heaviest(weights: Mapping[Ordered, int]) -> Ordered | None:
    """Of equals, the first in order."""
    return max(sorted(weights), key=weights.__getitem__, default=None)
