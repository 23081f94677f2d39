"""Fits boosted trees to examples, and checks their calibration on institutions that they lack."""

from collections.abc import Iterable, Iterator
from itertools import pairwise
from typing import Any

import lightgbm
import numpy as np

from training.boosting import SETTINGS, stored_tree
from training.units.examples import Example

_HELD_OUT = 8
"""One case in so many."""
_BINS = (0, 0.1, 0.3, 0.5, 0.6, 0.7, 0.8, 0.9, 1)

# Other things being equal, more of these can only make a yes likelier, or only less likely. This
# keeps the trees sensible where real institutions differ from simulated ones.
_HELPS = """same_terms same_subject overlap cosine cosine_of_difference lead spelling
    spelling_of_difference initials names_beneath_both their_shared_authors
    support support_of_unit author_tie author_lead share_of_authors publication_tie
    publication_lead cosine_lead field_in_name name_in_field home home_share home_share_by_size
    home_lead members_home wanted kinship kinship_lead promise_lead height"""
_HARMS = """lost gained lost_subject gained_subject rare_beneath_a_peer common_beneath_a_peer
    far_apart rival_support"""
_DIRECTIONS = dict.fromkeys(_HELPS.split(), 1) | dict.fromkeys(_HARMS.split(), -1)


class Examples:
    def __init__(self, cases: Iterable[Iterable[Example]]) -> None:
        self.names: list[str] = []
        blocks = []
        for number, examples in enumerate(map(list, cases)):
            if examples:
                self.names = list(examples[0].features)
                rows = [[*e.features.values(), e.truth, e.weight, number] for e in examples]
                blocks.append(np.array(rows, np.float32))
        table = np.vstack(blocks)
        self.features, (self.truth, self.weight, cases) = table[:, :-3], table[:, -3:].T
        self.is_held_out = cases % _HELD_OUT == 0

    def fit(self, trees: int) -> tuple[dict[str, Any], list[str]]:
        """Return the arguments of `Forest`, and the lines of a table of its calibration."""
        settings = SETTINGS | {
            "objective": "cross_entropy",
            "learning_rate": 25 / trees,
            "feature_fraction": 0.5,
            "min_data_in_leaf": 40,
            "monotone_constraints": [_DIRECTIONS.get(name, 0) for name in self.names],
        }
        used = ~self.is_held_out
        data = lightgbm.Dataset(self.features[used], self.truth[used], weight=self.weight[used])
        booster = lightgbm.train(settings, data, trees)
        dumped = booster.dump_model()["tree_info"]
        forest = {
            "features": self.names,
            "trees": [stored_tree(t["tree_structure"]) for t in dumped],
        }
        return forest, list(self._calibration(booster.predict(self.features[self.is_held_out])))

    def _calibration(self, predicted: np.ndarray) -> Iterator[str]:
        truth = self.truth[self.is_held_out]
        yield "| probability | pairs | mean probability | share right |"
        yield "|---|--:|--:|--:|"
        for low, high in pairwise(_BINS):
            inside = (low <= predicted) & (predicted < high)
            means = f"{predicted[inside].mean():.2f} | {truth[inside].mean():.2f}"
            yield f"| {low:g} to {high:g} | {inside.sum():,} | {means} |"
