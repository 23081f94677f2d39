"""Applies the rules: first those that forbid, then those that uphold."""

from collections.abc import Mapping

import numpy as np

from affilgraph.link.boosted_trees.corrections.forbidding import FORBIDDING
from affilgraph.link.boosted_trees.corrections.scene import (
    UNLIKELY,
    Scene,
)
from affilgraph.link.boosted_trees.corrections.upholding import UPHOLDING
from affilgraph.link.boosted_trees.index import Index
from affilgraph.link.boosted_trees.query import Query
from affilgraph.link.boosted_trees.ragged import Array, Table
from affilgraph.link.boosted_trees.rivals import overlap, pairs
from affilgraph.link.boosted_trees.trees import probability

_LIKELY = 0.6
"""The score of a match that a rule upholds."""


def corrected_log_odds(
    finalists: Table, features: Mapping[str, Array], query: Query, index: Index
) -> Array:
    """The finalists' `log_odds` after every rule."""
    one, other = pairs(finalists)
    relation = index.relation(finalists.answer[one], finalists.answer[other])
    rivals = overlap(finalists, one, other)
    scene = Scene(finalists, features, query, index, one, other, relation, rivals)
    fitted = probability(finalists.log_odds)
    forbidden = np.zeros(len(finalists), np.bool_)
    for forbids in FORBIDDING:
        forbidden |= forbids(scene, fitted)
    score = np.where(forbidden, np.minimum(fitted, UNLIKELY), fitted)
    for upholds in UPHOLDING if (score < _LIKELY).any() else ():
        score = np.where(upholds(scene, score) & ~forbidden, np.maximum(score, _LIKELY), score)
    # Upheld matches keep the trees' order among themselves.
    changed = np.log(score / (1 - score + 1e-12)) + 1e-4 * finalists.log_odds
    return np.where(score == fitted, finalists.log_odds, changed)
