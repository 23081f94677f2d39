"""From a query to candidates with probabilities. Training runs the same steps."""

import numpy as np

from affilgraph.link.default.alignment import align
from affilgraph.link.default.features import describe
from affilgraph.link.default.index import Index
from affilgraph.link.default.model import Model
from affilgraph.link.default.query import Query
from affilgraph.link.default.ragged import Array, Table, ranks
from affilgraph.link.default.retrieval import retrieve
from affilgraph.link.default.rivals import compare
from affilgraph.link.default.trees import probability

_LEAST_CHANCE = 0.01
_MOST_FINALISTS = 100


def score(query: Query, index: Index, model: Model) -> Table:
    """The finalists, sorted by string, with their `log_odds`."""
    candidates, features = find_candidates(query, index)
    candidates.chance = probability(model.screen.log_odds(features))
    finalists, features = shortlist(candidates, features, query, index)
    finalists.log_odds = model.judge.log_odds(features)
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
    finalists = candidates[rows]
    own = {name: values[rows] for name, values in features.items()}
    return finalists, own | compare(finalists, query, index)
