"""Boosted trees, evaluated with NumPy alone.

A set of rows is a string of bits, one for each row. Each distinct split is tested once, which
gives the rows that go right. A node's rows are those of its parent that go its way, so one array
operation takes eight rows a byte down a level of every tree at once.
"""

from collections.abc import Mapping
from typing import Any

import numpy as np

from affilgraph.link.boosted_trees.ragged import Array

MOST_LEAVES = 32
_LEAF_BITS = MOST_LEAVES.bit_length() - 1
_ROWS_AT_ONCE = 2048
_UNIT = 1e6
"""Leaves are whole millionths, whose sum is the same in any order and so in any batch."""

Node = float | list[Any]
"""A leaf's value, or [feature, threshold, left, right]. Values up to the threshold go left."""


class Forest:
    def __init__(self, features: list[str], trees: list[Node]) -> None:
        # Nodes are numbered level by level: the left children of a level's forks, then the right.
        nodes = list(enumerate(trees))
        levels = []
        start = 0
        while forks := [row for row in range(start, len(nodes)) if isinstance(nodes[row][1], list)]:
            start = len(nodes)
            forked: list[Any] = [nodes[row] for row in forks]
            levels.append((forks, [(node[0], node[1]) for _, node in forked], start))
            nodes += [(tree, node[side]) for side in (2, 3) for tree, node in forked]

        splits = sorted({split for _, level, _ in levels for split in level})
        numbers = {split: number for number, split in enumerate(splits)}
        self._levels = [
            (np.array(forks), np.array([numbers[split] for split in level]), start)
            for forks, level, start in levels
        ]
        self._thresholds = _by_feature(splits, features)
        self._splits, self._nodes = len(splits), len(nodes)
        self._values, leaves = _leaves(nodes, len(trees))
        ranks = np.arange(MOST_LEAVES)
        self._leaves_with_bit = [leaves[:, ranks >> bit & 1 > 0].T for bit in range(_LEAF_BITS)]

    def log_odds(self, features: Mapping[str, Array]) -> Array:
        result = np.empty(len(next(iter(features.values()))))
        for start in range(0, len(result), _ROWS_AT_ONCE):
            rows = slice(start, min(len(result), start + _ROWS_AT_ONCE))
            result[rows] = self._sum(self._reached(features, rows), rows.stop - start) / _UNIT
        return result

    def _reached(self, features: Mapping[str, Array], rows: slice) -> Array:
        """The rows that reach each node. The last node stands for a missing leaf."""
        above = np.empty((self._splits, rows.stop - rows.start), np.bool_)
        for name, own, thresholds in self._thresholds:
            np.greater(features[name][rows], thresholds, out=above[own])
        goes_right = np.packbits(above, axis=1)
        reached = np.empty((self._nodes + 1, goes_right.shape[1]), np.uint8)
        reached[: len(self._values)], reached[-1] = 0xFF, 0
        for forks, splits, start in self._levels:
            arrived = reached.take(forks, axis=0)
            left, right = reached[start : start + 2 * len(forks)].reshape(2, *arrived.shape)
            np.bitwise_and(arrived, goes_right.take(splits, axis=0), out=right)
            np.bitwise_xor(arrived, right, out=left)
        return reached

    def _sum(self, reached: Array, size: int) -> Array:
        """Spells out the number of each row's leaf bit by bit, and adds up the leaves."""
        leaf = np.zeros((len(self._values), size), np.uint8)
        for leaves in reversed(self._leaves_with_bit):
            has_bit = np.bitwise_or.reduce(reached.take(leaves, axis=0))
            leaf += leaf
            leaf += np.unpackbits(has_bit, axis=1, count=size)
        first = np.arange(0, self._values.size, MOST_LEAVES)[:, None]
        total: Array = self._values.take(leaf + first, mode="wrap").sum(axis=0, dtype=np.int32)
        return total


def probability(log_odds: Array) -> Array:
    result: Array = 1 / (1 + np.exp(-log_odds))
    return result


def _by_feature(
    splits: list[tuple[int, float]], features: list[str]
) -> list[tuple[str, slice, Array]]:
    """Each feature's name, its range of the sorted splits, and their thresholds as a column."""
    thresholds = np.array([threshold for _, threshold in splits], np.float32)[:, None]
    bounds = np.searchsorted([feature for feature, _ in splits], range(len(features) + 1))
    ranges = zip(features, map(slice, bounds.tolist(), bounds[1:].tolist()), strict=True)
    return [(name, own, thresholds[own]) for name, own in ranges if own.stop > own.start]


def _leaves(nodes: list[tuple[int, Node]], trees: int) -> tuple[Array, Array]:
    """For each tree, the values of its leaves and their numbers among the nodes."""
    values = np.zeros((trees, MOST_LEAVES), np.int32)
    numbers = np.full((trees, MOST_LEAVES), len(nodes))
    counts = [0] * trees
    for number, (tree, node) in enumerate(nodes):
        if not isinstance(node, list):
            values[tree, counts[tree]], numbers[tree, counts[tree]] = round(node * _UNIT), number
            counts[tree] += 1
    return values, numbers
