"""The two fitted models, and the files that they are shipped in."""

import gzip
from collections.abc import Sequence
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import orjson

from affilgraph.hierarchy.consensus.vectors import Lexicon, Vectors
from affilgraph.link.boosted_trees.trees import Forest, probability

Features = dict[str, float]
"""The evidence on one pair. All pairs of a model have the same names in the same order."""

_DATA = Path(__file__).with_name("data")
_TABLES = "meanings", "as_unit", "as_parent"
_LARGEST_BYTE = 127


class Models(NamedTuple):
    lexicon: Lexicon
    same_unit: Forest
    parent: Forest


def probabilities(forest: Forest, rows: Sequence[Features]) -> list[float]:
    """Score pairs to a hundredth, and never as certain."""
    if not rows:
        return []
    columns = np.array([[*row.values()] for row in rows], np.float32).T.copy()
    found = probability(forest.log_odds(dict(zip(rows[0], columns, strict=True))))
    return [min(round(each, 2), 0.99) for each in found.tolist()]


@cache
def load_models() -> Models:
    stored = orjson.loads(gzip.decompress((_DATA / "model.json.gz").read_bytes()))
    with np.load(_DATA / "vectors.npz") as arrays:
        meanings, as_unit, as_parent = (
            Vectors(stored["entries"][name], arrays[name] * arrays[f"{name}_scale"])
            for name in _TABLES
        )
    lexicon = Lexicon(meanings, as_unit, as_parent, stored["institutions"])
    return Models(lexicon, Forest(**stored["same_unit"]), Forest(**stored["parent"]))


def save_models(lexicon: Lexicon, same_unit: dict[str, Any], parent: dict[str, Any]) -> None:
    """Replace the shipped models, with a byte for each number of a vector."""
    arrays: dict[str, Any] = {}
    entries = {}
    for name in _TABLES:
        table = getattr(lexicon, name)
        values, entries[name] = table.values[:-1], list(table.rows)
        scale = np.abs(values).max(axis=1, keepdims=True, initial=1e-6) / _LARGEST_BYTE
        arrays[name] = np.round(values / scale).astype(np.int8)
        arrays[f"{name}_scale"] = scale.astype(np.float32)
    np.savez_compressed(_DATA / "vectors.npz", **arrays)
    stored = {"entries": entries, "institutions": lexicon.institutions}
    stored |= {"same_unit": same_unit, "parent": parent}
    (_DATA / "model.json.gz").write_bytes(gzip.compress(orjson.dumps(stored), mtime=0))
