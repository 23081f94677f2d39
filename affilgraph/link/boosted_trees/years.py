"""A publication's year as evidence. No labelled string has one, so this is a rule, not fitted."""

from collections.abc import Sequence

import numpy as np

from affilgraph.link.boosted_trees.index import Index, Relation
from affilgraph.link.boosted_trees.ragged import Groups, Table
from affilgraph.link.boosted_trees.rivals import overlap, pairs

_ANACHRONISM = 3.0
"""In log odds."""


def weigh_years(finalists: Table, years: Sequence[int | None], index: Index) -> None:
    """Where a successor was founded after the publication, its predecessor takes its place."""
    year = np.array([year or np.inf for year in years])[finalists.string]
    too_young = index.records.established[finalists.answer] > year + 1
    one, other = pairs(finalists)
    relation = index.relation(finalists.answer[one], finalists.answer[other])
    rival = overlap(finalists, one, other)
    yields = rival & too_young[other] & ~too_young[one] & (relation == Relation.SUCCESSOR)
    odds = finalists.log_odds
    inherited = Groups(one, len(finalists)).max(odds[other], yields, -np.inf)
    displaced = Groups(other, len(finalists)).max(yields)
    finalists.log_odds = np.maximum(odds, inherited) - _ANACHRONISM * displaced
