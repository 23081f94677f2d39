"""The three rules that overrule the trees, where the labelled sets teach the opposite.

Those sets often label a numbered university with today's merged one, a university hospital with
its university, and the same words now with an organisation and now with its branch.
"""

from collections.abc import Mapping

import numpy as np

from affilgraph.link.boosted_trees.alignment import WHOLE
from affilgraph.link.boosted_trees.index import Index, Relation
from affilgraph.link.boosted_trees.ragged import Array, Groups, Table
from affilgraph.link.boosted_trees.rivals import pairs
from affilgraph.link.boosted_trees.trees import probability

_FORBIDDEN = np.log(0.04 / 0.96)
"""The highest log odds of a match that a rule forbids."""
_EVEN = 0.0


def ruled_log_odds(finalists: Table, features: Mapping[str, Array], index: Index) -> Array:
    """The finalists' `log_odds` after every rule."""
    odds = np.where(_passes_with_its_branch(finalists, index), _EVEN, finalists.log_odds)
    is_forbidden = _has_another_number(features) | _lies_within_hospital(finalists, features)
    return np.where(is_forbidden, np.minimum(odds, _FORBIDDEN), odds)


def _passes_with_its_branch(finalists: Table, index: Index) -> Array:
    """Where a parent and its branch pass only together, the parent is right whichever is meant."""
    one, other = pairs(finalists)
    by_one, chance = Groups(one, len(finalists)), probability(finalists.log_odds)
    first, last = finalists.first, finalists.last
    same_words = (first[one] == first[other]) & (last[one] == last[other])
    relation = index.relation(finalists.answer[one], finalists.answer[other])
    branch = by_one.max(chance[other], same_words & (relation == Relation.DESCENDANT))
    is_best = chance >= by_one.max(chance[other], same_words)
    found: Array = is_best & (chance < 0.5) & (chance + branch >= 0.5)
    return found


def _has_another_number(features: Mapping[str, Array]) -> Array:
    """ "Univ Paris 12" is not "Université de Paris", in a town that numbers its universities."""
    found: Array = (features["other_number_of_town"] > 0) & (features["education"] > 0)
    return found


def _lies_within_hospital(finalists: Table, features: Mapping[str, Array]) -> Array:
    """ "Univ Basel Hosp" names the hospital, and not the university too."""
    one, other = pairs(finalists)
    first, last = finalists.first, finalists.last
    is_hospital = (features["healthcare"] > 0) & (features["name_words"] == 3)
    is_named = (finalists.coverage > WHOLE) & (finalists.log_odds > _EVEN) & is_hospital
    around = is_named[other] & (first[other] <= first[one]) & (last[one] < last[other])
    found: Array = (features["education"] > 0) & (Groups(one, len(finalists)).max(around) > 0)
    return found
