"""Finds many keys at once in a large table."""

import numpy as np

from affilgraph.link.boosted_trees.ragged import Array, Table, spread

_GOLDEN_RATIO = np.uint64(0x9E3779B97F4A7C15)


def hashed(table: Table) -> Table:
    """Sort a table by the hash of its `key`, and add where each of as many buckets ends."""
    bucket = _bucket(table.key, len(table))
    table = table[np.argsort(bucket)]
    table.bucket_end = np.bincount(bucket, minlength=len(table)).cumsum(dtype=np.int32)
    return table


def find(table: Table, wanted: Array) -> tuple[Array, Array]:
    """Return which of the wanted keys a hashed table has, and their rows in it."""
    if not len(table):
        return np.zeros(0, np.intp), np.zeros(0, np.intp)
    bucket = _bucket(wanted, len(table))
    asked, row = spread(table.bucket_end[bucket - 1] * (bucket > 0), table.bucket_end[bucket])
    same = np.flatnonzero(table.key[row] == wanted[asked])
    return asked[same], row[same]


def look_up(table: Table, keys: Array) -> Array:
    """The `value` of each key in a hashed table, or 0."""
    found, rows = find(table, keys)
    values = np.zeros(len(keys), table.value.dtype)
    values[found] = table.value[rows]
    return values


def _bucket(keys: Array, buckets: int) -> Array:
    mixed = keys.astype(np.uint64) * _GOLDEN_RATIO >> 32
    return (mixed * buckets >> 32).astype(np.intp)
