"""Sums and comparisons on matrices with a row for each unit and a column for each faculty."""

from collections import defaultdict
from collections.abc import Collection, Hashable, Iterable, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

Matrix = NDArray[np.floating[Any]]


def by_faculty(values: Iterable[float]) -> Matrix:
    return np.array([list(values)], np.float32)


def by_unit(values: Iterable[float]) -> Matrix:
    return by_faculty(values).T


def unit_length(vectors: Matrix) -> Matrix:
    """Scale rows to length one, so that their products are cosines. A row of zeros stays."""
    result: Matrix = vectors / np.maximum(np.linalg.norm(vectors, axis=1, keepdims=True), 1e-6)
    return result


def overlaps(
    rows: Sequence[Collection[Hashable]], columns: Sequence[Collection[Hashable]]
) -> Matrix:
    """Count the elements that each of the rows has in common with each of the columns."""
    holders = defaultdict(list)
    for column, elements in enumerate(columns):
        for element in elements:
            holders[element].append(column)
    cells = [
        row * len(columns) + column
        for row, elements in enumerate(rows)
        for element in elements
        for column in holders.get(element, ())
    ]
    counts = np.bincount(np.array(cells, np.intp), minlength=len(rows) * len(columns))
    return counts.reshape(len(rows), len(columns)).astype(np.float32)


def shares(votes: Matrix, abstaining: float = 0.5) -> Matrix:
    """Divide each row by its sum, to which some votes for no faculty are added."""
    result: Matrix = votes / (votes.sum(axis=1, keepdims=True) + abstaining)
    return result


def lead(scores: Matrix) -> Matrix:
    """Measure how far each faculty is ahead of the best other one, or of zero if it is alone."""
    if scores.shape[1] == 1:
        return scores
    second, best = np.sort(scores, axis=1)[:, -2:].T[:, :, None]
    rivals: Matrix = np.where(scores == best, second, best)
    return scores - rivals
