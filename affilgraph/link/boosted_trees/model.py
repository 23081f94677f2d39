"""The fitted model: two forests, and how common ROR's common terms are."""

import gzip
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any, Self

import orjson

from affilgraph.link.boosted_trees.trees import Forest

MODEL_FILE = Path(__file__).with_name("data") / "model.json.gz"


@dataclass(frozen=True)
class Model:
    screen: Forest
    """Judges each candidate by itself."""
    judge: Forest
    """Judges those that pass, each beside the others."""
    usual_counts: Mapping[str, int]

    @classmethod
    def from_json(cls, stored: Mapping[str, Any]) -> Self:
        return cls(Forest(**stored["screen"]), Forest(**stored["judge"]), stored["usual_counts"])


@cache
def shipped_model() -> Model:
    return Model.from_json(orjson.loads(gzip.decompress(MODEL_FILE.read_bytes())))
