"""The fitted model, and the files that it is shipped in."""

import gzip
from collections.abc import Mapping, Sequence
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import orjson

from affilgraph.hierarchy.likely.features import Statistics
from affilgraph.hierarchy.likely.matrices import Matrix
from affilgraph.hierarchy.likely.subjects import Vectors
from affilgraph.link.boosted_trees.trees import Forest

_DATA = Path(__file__).with_name("data")
_LARGEST_BYTE = 127

Shares = Mapping[str, Sequence[float]]
"""By kind, the share of floating units that lie in some faculty, if all departments do. A second
share is for those whose name has a faculty's subject in it."""


class Model(NamedTuple):
    statistics: Statistics
    forest: Forest
    """Scores a faculty on the shortlist of a unit that lies in some faculty."""
    in_a_faculty: Shares


def chances_of(scores: Matrix) -> Matrix:
    """Each row's probabilities. What they lack of one is for a faculty that nothing names."""
    odds = np.exp(scores)
    chances: Matrix = odds / (1 + odds.sum(axis=1, keepdims=True))
    return chances


@cache
def load_model() -> Model:
    stored = orjson.loads(gzip.decompress((_DATA / "model.json.gz").read_bytes()))
    with np.load(_DATA / "vectors.npz") as arrays:
        tables = [
            Vectors(stored["entries"][name], arrays[name] * arrays[f"{name}_scale"])
            for name in Statistics._fields
        ]
    return Model(Statistics(*tables), Forest(**stored["forest"]), stored["in_a_faculty"])


def save_model(statistics: Statistics, forest: dict[str, Any], in_a_faculty: Shares) -> None:
    """Replace the shipped model, with a byte for each number of a vector."""
    arrays: dict[str, Any] = {}
    for name, table in statistics._asdict().items():
        scale = np.abs(table.values).max(axis=1, keepdims=True, initial=1e-6) / _LARGEST_BYTE
        arrays[name] = np.round(table.values / scale).astype(np.int8)
        arrays[f"{name}_scale"] = scale.astype(np.float32)
    np.savez_compressed(_DATA / "vectors.npz", **arrays)
    entries = {name: list(table.rows) for name, table in statistics._asdict().items()}
    stored = {"entries": entries, "forest": forest, "in_a_faculty": in_a_faculty}
    (_DATA / "model.json.gz").write_bytes(gzip.compress(orjson.dumps(stored), mtime=0))
