"""Boosted trees, evaluated with NumPy alone.

The method is QuickScorer (Lucchese et al., 2015). A tree's leaves are the bits of a word. A split
that a row fails clears the leaves to its left, and the first bit left is the row's leaf. Since the
splits that a value fails depend only on where it lies among its feature's thresholds, one table
row per feature answers for all trees at once.
"""

from collections.abc import Mapping
from typing import Any

import numpy as np

from affilgraph.link.boosted_trees.ragged import Array

MOST_LEAVES = 32
_ROWS_AT_ONCE = 256
"""Few enough for their bits to stay in the processor's cache."""

Node = float | list[Any]
"""A leaf's value, or [feature, threshold, left, right]. Values up to the threshold go left."""


class Forest:
    def __init__(self, features: list[str], trees: list[Node]) -> None:
        self._leaves = np.zeros((len(trees), MOST_LEAVES))
        splits: dict[str, list[tuple[float, int, int]]] = {}

        def visit(node: Node, tree: int, first: int) -> int:
            if not isinstance(node, list):
                self._leaves[tree, first] = node
                return first + 1
            feature, threshold, left, right = node
            middle = visit(left, tree, first)
            left_leaves = (1 << middle) - (1 << first)
            splits.setdefault(features[feature], []).append((threshold, tree, left_leaves))
            return visit(right, tree, middle)

        for number, root in enumerate(trees):
            visit(root, number, 0)
        self._tables = {name: _table(found, len(trees)) for name, found in splits.items()}

    def log_odds(self, features: Mapping[str, Array]) -> Array:
        size = len(next(iter(features.values())))
        lookups = [
            (table, thresholds.searchsorted(features[name].astype(np.float32, copy=False)))
            for name, (thresholds, table) in self._tables.items()
        ]
        result = np.empty(size)
        offsets = np.arange(len(self._leaves)) * MOST_LEAVES
        for start in range(0, size, _ROWS_AT_ONCE):
            rows = slice(start, min(size, start + _ROWS_AT_ONCE))
            alive = np.full((rows.stop - start, len(offsets)), ~np.uint32(0))
            for table, bins in lookups:
                alive &= table.take(bins[rows], axis=0)
            first_leaf = np.bitwise_count(~alive & (alive - np.uint32(1)))
            result[rows] = self._leaves.take(first_leaf + offsets).sum(axis=1)
        return result


def probability(log_odds: Array) -> Array:
    result: Array = 1 / (1 + np.exp(-log_odds))
    return result


def _table(splits: list[tuple[float, int, int]], trees: int) -> tuple[Array, Array]:
    """A feature's thresholds, and the leaves alive after a value has passed 0, 1, 2... of them."""
    threshold, tree, left_leaves = (np.array(column) for column in zip(*splits, strict=True))
    thresholds, position = np.unique(threshold.astype(np.float32), return_inverse=True)
    table = np.full((len(thresholds) + 1, trees), ~np.uint32(0))
    np.bitwise_and.at(table, (position + 1, tree), ~left_leaves.astype(np.uint32))
    return thresholds, np.bitwise_and.accumulate(table, axis=0)
