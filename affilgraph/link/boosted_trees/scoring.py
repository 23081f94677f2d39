"""From a query to candidates with probabilities. Training runs the same steps."""

import numpy as np

from affilgraph.link.boosted_trees.alignment import WHOLE, align
from affilgraph.link.boosted_trees.features import describe
from affilgraph.link.boosted_trees.index import Index, Relation
from affilgraph.link.boosted_trees.model import Model
from affilgraph.link.boosted_trees.names import Kind
from affilgraph.link.boosted_trees.query import Query
from affilgraph.link.boosted_trees.ragged import Array, Groups, Table, ranks
from affilgraph.link.boosted_trees.retrieval import retrieve
from affilgraph.link.boosted_trees.rivals import compare, pairs
from affilgraph.link.boosted_trees.rules import ruled_log_odds
from affilgraph.link.boosted_trees.trees import probability

_LEAST_CHANCE = 0.01
_MOST_FINALISTS = 100


def score(query: Query, index: Index, model: Model) -> Table:
    """The finalists, sorted by string, with their `log_odds`."""
    candidates, features = find_candidates(query, index)
    candidates.chance = probability(model.screen.log_odds(features))
    finalists, features = shortlist(candidates, features, query, index)
    finalists.log_odds = model.judge.log_odds(features)
    finalists.log_odds = ruled_log_odds(finalists, features, index)
    return finalists


def find_candidates(query: Query, index: Index) -> tuple[Table, dict[str, Array]]:
    alignment = align(retrieve(query, index), query, index)
    return alignment.candidates, describe(alignment, query, index)


def shortlist(
    candidates: Table, features: dict[str, Array], query: Query, index: Index
) -> tuple[Table, dict[str, Array]]:
    """The candidates with a `chance` worth a second look, and their features for it."""
    rank = ranks(candidates.string, candidates.chance)
    rows = np.flatnonzero((candidates.chance >= _LEAST_CHANCE) & (rank < _MOST_FINALISTS))
    exact = (features["extra_words"] == 0) & (features["steps_back"] == 0)
    rows = rows[~_swallowed(candidates[rows], exact[rows], index)]
    finalists = candidates[rows]
    own = {name: values[rows] for name, values in features.items()}
    return finalists, own | compare(finalists, query, index)


def _swallowed(candidates: Table, exact: Array, index: Index) -> Array:
    """Whether a name only lies within another organisation's, which is written out in full.

    "Northern Ardia Hospital" does not name Ardia Hospital too, unless ROR links the two.
    """
    one, other = pairs(candidates)
    first, last = candidates.first, candidates.last
    listed = index.forms.kind[candidates.form] < Kind.ACRONYM
    in_full = exact & listed & (candidates.coverage > WHOLE) & (candidates.country > 0)
    within = (first[other] <= first[one]) & (last[one] <= last[other])
    shorter = (last - first)[one] < (last - first)[other]
    strangers = index.relation(candidates.answer[one], candidates.answer[other]) == Relation.NONE
    return Groups(one, len(candidates)).max(within & shorter & in_full[other] & strangers) > 0
