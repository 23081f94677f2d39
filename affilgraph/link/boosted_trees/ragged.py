"""Operations on many short lists at once, held end to end in one array.

Linking works on a batch of strings in a few hundred array operations, so that no Python loop runs
over candidates.
"""

from collections.abc import Mapping, Sequence
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]


class Table:
    """Columns of equal length, read and set as attributes."""

    def __init__(self, **columns: Array) -> None:
        vars(self).update(columns)

    def __getattr__(self, name: str) -> Array:
        raise AttributeError(f"no column {name}")

    def __setattr__(self, name: str, column: Array) -> None:
        vars(self)[name] = column

    def __len__(self) -> int:
        return len(next(iter(vars(self).values())))

    def __getitem__(self, rows: Array) -> Self:
        rows = np.flatnonzero(rows) if rows.dtype == np.bool_ else rows
        return type(self)(**{name: column.take(rows) for name, column in vars(self).items()})

    @classmethod
    def of_rows(cls, values: Array, columns: Sequence[str]) -> Self:
        """A table of values that come row by row."""
        return cls(**dict(zip(columns, values.reshape(-1, len(columns)).T.copy(), strict=True)))

    @classmethod
    def stack(cls, tables: Sequence[Self]) -> Self:
        return cls(**{k: np.concatenate([vars(t)[k] for t in tables]) for k in vars(tables[0])})

    @classmethod
    def unpack(cls, arrays: Mapping[str, Array], name: str) -> Self:
        prefix = f"{name}."
        return cls(**{k.removeprefix(prefix): v for k, v in arrays.items() if k.startswith(prefix)})

    def pack(self, name: str) -> dict[str, Array]:
        return {f"{name}.{column}": values for column, values in vars(self).items()}


class Groups:
    """Rows that each belong to one of `size` groups."""

    def __init__(self, owner: Array, size: int) -> None:
        self.owner = owner
        self.size = size

    def sum(self, values: Array) -> Array:
        return np.bincount(self.owner, values, self.size)

    def max(self, values: Array, where: Array | None = None, empty: float = 0) -> Array:
        """The greatest of each group's values, and at least `empty`."""
        if values.dtype == np.bool_:
            values = values.astype(np.int8)
        result = np.full(self.size, empty, values.dtype)
        np.maximum.at(
            result, self.owner, values if where is None else np.where(where, values, empty)
        )
        return result


def spread(starts: Array, ends: Array) -> tuple[Array, Array]:
    """Every index of every range, and before it the number of the range that it comes from."""
    counts = ends - starts
    owner = np.repeat(np.arange(len(counts)), counts)
    return owner, np.arange(len(owner)) + (ends - np.cumsum(counts))[owner]


def ranks(groups: Array, scores: Array) -> Array:
    """Each row's place in its group: 0 for the highest score, and the earlier row on a tie."""
    # One key sorts several times faster than two. Scores are small, and told apart to 1e-6.
    order = np.argsort(
        (groups.astype(np.int64) << 32) - (scores * 1e6).astype(np.int64), kind="stable"
    )
    position = np.arange(len(order))
    starts = np.diff(groups[order], prepend=-1) != 0
    result = np.empty(len(order), np.intp)
    result[order] = position - np.maximum.accumulate(position * starts)
    return result


def pair_key(first: Array, second: Array) -> Array:
    """One sortable number for two."""
    key: Array = first.astype(np.int64) << 32 | second
    return key
