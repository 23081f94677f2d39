"""Labelled strings, and the candidates for them as examples to learn from."""

import json
import tomllib
from dataclasses import dataclass
from pathlib import Path
from zlib import crc32

import numpy as np

from affilgraph.evaluate.labelled import Labelled
from affilgraph.link.boosted_trees.alignment import WHOLE
from affilgraph.link.boosted_trees.index import Index, Relation
from affilgraph.link.boosted_trees.query import LABELS, Query
from affilgraph.link.boosted_trees.ragged import Array, Groups, Table
from affilgraph.link.boosted_trees.rivals import overlap, pairs
from affilgraph.parse.model import Label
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


def label(candidates: Table, examples: list[Example], query: Query, index: Index) -> Table:
    """Whether each candidate is `right`, the `weight` to give that, and its `fold`."""
    owners = [examples[string] for string in candidates.string.tolist()]
    ids = index.ids[candidates.answer].tolist()
    right = np.array([id in owner.row.ids for id, owner in zip(ids, owners, strict=True)])
    complete = np.array([owner.complete for owner in owners])
    unknown = ~complete & ~right & ~_rivals_right(candidates, right, query)
    unknown &= candidates.coverage >= _GOOD_COVERAGE
    unknown |= _is_labelled_by_successor(candidates, right, index)
    unknown |= _is_code_beside_its_parent(candidates, right, query, index) & ~right
    return Table(
        right=right,
        weight=np.array([owner.weight for owner in owners]) * ~unknown,
        fold=np.array([owner.fold for owner in owners]),
    )


def _rivals_right(candidates: Table, right: Array, query: Query) -> Array:
    """Whether each candidate claims the words of a right one, and no name of its own besides."""
    one, other = pairs(candidates)
    last = query.tokens.segment[candidates.last]
    goes_on = (last[one] > last[other]) & (
        query.segments.label[last[one]] == LABELS[Label.HOSPITAL]
    )
    rivals = overlap(candidates, one, other) & ~goes_on
    return Groups(one, len(candidates)).max(rivals & right[other]) > 0


def _is_labelled_by_successor(candidates: Table, right: Array, index: Index) -> Array:
    """Where a former name is written and today's organisation is the label, both of the two."""
    one, other = pairs(candidates)
    relation = index.relation(candidates.answer[one], candidates.answer[other])
    is_written = ~right[one] & (candidates.matched[one] > candidates.matched[other])
    is_written &= candidates.coverage[one] > WHOLE
    merged = is_written & right[other] & (relation == Relation.SUCCESSOR)
    return np.isin(np.arange(len(candidates)), [one[merged], other[merged]])


def _is_code_beside_its_parent(
    candidates: Table, right: Array, query: Query, index: Index
) -> Array:
    """Most laboratories got their records, and so their codes, after the sets were labelled."""
    one, other = pairs(candidates)
    relation = index.relation(candidates.answer[one], candidates.answer[other])
    has_parent = Groups(one, len(candidates)).max(right[other] & (relation == Relation.ANCESTOR))
    tokens, last = query.tokens, candidates.last
    is_code = tokens.digits[last] & (tokens.end[last] - tokens.start[last] > 2)
    found: Array = is_code & (has_parent > 0) & (candidates.coverage >= _GOOD_COVERAGE)
    return found
