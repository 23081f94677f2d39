"""What is known of words before any institution is seen."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

Matrix = NDArray[np.floating[Any]]


class Vectors:
    """A table with a vector for each of its entries, which are terms or phrases."""

    def __init__(self, entries: Sequence[str], values: Matrix) -> None:
        self.rows = {entry: row for row, entry in enumerate(entries)}
        self.values = np.vstack([values, np.zeros_like(values[:1])])
        """The last row stands for nothing."""

    def summed(self, bags: Iterable[Iterable[str]]) -> Matrix:
        """For each bag, the sum of its known entries over the root of their number."""
        rows, indices, starts, sizes = self.rows, list[int](), [], []
        for bag in bags:
            known = sorted([rows[entry] for entry in bag if entry in rows]) or [-1]
            starts.append(len(indices))
            sizes.append(len(known) ** -0.5)
            indices += known
        if not indices:
            return self.values[:0]
        sums: Matrix = np.add.reduceat(self.values[indices], starts)
        return sums * np.array(sizes, np.float32)[:, None]


class Lexicon(NamedTuple):
    meanings: Vectors
    """By term, in any language. Subjects that are akin point the same way."""
    as_unit: Vectors
    """By phrase. Subjects that lie in the same units point the same way."""
    as_parent: Vectors
    """By phrase. Its product with `as_unit` is the log odds that such a unit holds the other."""
    institutions: Mapping[str, int]
    """By phrase, at how many institutions a unit's name has it."""


def whole(subject: Iterable[str]) -> str:
    """The phrase for a subject as a whole."""
    return "=" + " ".join(sorted(subject))


def phrases_of(subject: frozenset[str]) -> list[str]:
    """Its terms, the whole of it, and a phrase that all subjects have."""
    return [*subject, whole(subject), "*"]


def unit_length(vectors: Matrix) -> Matrix:
    """Scale rows to length one, so that their products are cosines. A row of zeros stays."""
    lengths = np.sqrt(np.einsum("ij,ij->i", vectors, vectors))
    result: Matrix = vectors / np.maximum(lengths, 1e-6)[:, None]
    return result
