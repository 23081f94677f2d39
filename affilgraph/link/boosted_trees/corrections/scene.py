"""What the rules see of a batch, and the scores by which they judge."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from affilgraph.link.boosted_trees.alignment import WHOLE
from affilgraph.link.boosted_trees.index import TYPES, Index
from affilgraph.link.boosted_trees.names import Kind
from affilgraph.link.boosted_trees.query import LABELS, Query
from affilgraph.link.boosted_trees.ragged import Array, Groups, Table
from affilgraph.parse.model import SUB_UNITS, Label

EVEN = 0.5
UNLIKELY = 0.04
"""The highest score of a match that a rule forbids."""
LEAST_SUPPORTED = 0.15
FIRM = 0.8
COMPLETE = 0.9
"""The coverage of a name that has all its words, one of them perhaps in the place."""
_UNITS = SUB_UNITS | {Label.SCHOOL, Label.COLLEGE, Label.INSTITUTE, Label.CENTRE, Label.LAB}
IS_UNIT = np.array([label in _UNITS for label in LABELS])
LONGEST_GENERIC = 3
_WELL_KNOWN = 6
"""In outside ids and ROR relatives together."""


@dataclass(frozen=True)
class Scene:
    """The finalists of a batch, and every two of one string."""

    finalists: Table
    features: Mapping[str, Array]
    query: Query
    index: Index
    one: Array
    other: Array
    relation: Array
    """What `other` is to `one`."""
    rivals: Array
    """Whether the two claim some of the same words."""

    def most(self, values: Array, where: Array | None = None) -> Array:
        """For each finalist, the greatest value among its pairs."""
        return Groups(self.one, len(self.finalists)).max(values, where)

    def has_type(self, type: str) -> Array:
        types = self.index.records.types[self.finalists.answer]
        found: Array = types >> TYPES.index(type) & 1 > 0
        return found

    def is_exact(self) -> Array:
        """Whether a listed name fills its segment, word for word."""
        features = self.features
        strays = features["extra_words"] + features["steps_back"]
        is_listed = features["name_kind"] < Kind.ACRONYM
        found: Array = is_listed & (self.finalists.coverage > WHOLE) & (strays == 0)
        return found

    def is_well_known(self) -> Array:
        records, answer = self.index.records, self.finalists.answer
        found: Array = records.listings[answer] + records.relatives[answer] >= _WELL_KNOWN
        return found
