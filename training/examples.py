"""Labelled strings, and the candidates for them as examples to learn from."""

import json
import tomllib
from dataclasses import dataclass
from pathlib import Path
from zlib import crc32

import numpy as np

from affilgraph.evaluate.labelled import Labelled
from affilgraph.link.boosted_trees.index import Index
from affilgraph.link.boosted_trees.ragged import Array, Groups, Table
from affilgraph.link.boosted_trees.rivals import overlap, pairs
from affilgraph.ror.organization import ROR_URL
from affilgraph.ror.registry import Registry

FOLDS = 3
_GOOD_COVERAGE = 0.85


@dataclass(frozen=True)
class Example:
    row: Labelled
    source: str
    complete: bool
    weight: float

    @property
    def fold(self) -> int:
        """Equal strings fall in the same fold."""
        return crc32(self.row.affiliation.encode()) % FOLDS


def read_examples(folder: Path, registry: Registry) -> list[Example]:
    sets = tomllib.loads(Path(__file__).with_name("sets.toml").read_text(encoding="utf-8"))
    examples = []
    for name, use in sets.items():
        with (folder / f"{name}.jsonl").open(encoding="utf-8") as lines:
            rows = [row for row in map(json.loads, lines) if row["split"] == "train"]
        rows.sort(key=lambda row: crc32(row["affiliation"][::-1].encode()))
        for row in rows[: use.get("rows")]:
            ids = (url.removeprefix(ROR_URL) for url in row["ror_ids"])
            labelled = Labelled(
                row["affiliation"], frozenset(registry.current(id) or id for id in ids)
            )
            examples.append(Example(labelled, name, use["complete"], use["weight"]))
    return examples


def label(candidates: Table, examples: list[Example], index: Index) -> Table:
    """Whether each candidate is `right`, the `weight` to give that, and its `fold`."""
    owners = [examples[string] for string in candidates.string.tolist()]
    ids = index.ids[candidates.answer].tolist()
    right = np.array([id in owner.row.ids for id, owner in zip(ids, owners, strict=True)])
    complete = np.array([owner.complete for owner in owners])
    unknown = ~complete & ~right & ~_rivals_right(candidates, right)
    unknown &= candidates.coverage >= _GOOD_COVERAGE
    return Table(
        right=right,
        weight=np.array([owner.weight for owner in owners]) * ~unknown,
        fold=np.array([owner.fold for owner in owners]),
    )


def _rivals_right(candidates: Table, right: Array) -> Array:
    """Whether each candidate claims words that a right one claims too."""
    one, other = pairs(candidates)
    return Groups(one, len(candidates)).max(overlap(candidates, one, other) & right[other]) > 0
