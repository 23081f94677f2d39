"""Fits boosted trees with LightGBM, and writes them in the form that the linker reads."""

from collections.abc import Mapping
from typing import Any

import lightgbm
import numpy as np

from affilgraph.link.boosted_trees.ragged import Array, Table
from affilgraph.link.boosted_trees.trees import MOST_LEAVES, Node
from training.examples import FOLDS

SETTINGS = {
    "objective": "binary",
    "num_leaves": MOST_LEAVES,
    "min_sum_hessian_in_leaf": 2.0,
    "feature_fraction": 0.35,
    "bagging_fraction": 0.8,
    "bagging_freq": 1,
    "lambda_l2": 10.0,
    "max_bin": 63,
    "use_missing": False,
    "seed": 1,
    "deterministic": True,
    "force_col_wise": True,
    "num_threads": 1,
    "verbose": -1,
}

# Other things being equal, more of these can only make a match likelier, or only less likely.
# This keeps the trees sensible on kinds of string that the labelled sets lack.
_HELPS = """whole_around_rival fuller_name
    fit coverage purity country region city second_mention identical chance lead share
    similarity similarity_with_case renown_in_doubt unbroken exact"""
_HARMS = """fit_behind missing_words missing_rarest missing_proper missing_keywords misspelt
    abbreviated distance steps_back extra_inside extra_proper rival rival_around whole_name_around
    share_scattered stranger_around missing_ordinal other_number_of_town equals rival_in_order
    word_of_companion extra_schooling"""
_DIRECTIONS = dict.fromkeys(_HELPS.split(), 1) | dict.fromkeys(_HARMS.split(), -1)


class Booster:
    def __init__(
        self, features: Mapping[str, Array], labels: Table, trees: int, rate: float
    ) -> None:
        self._names = list(features)
        self._matrix = np.column_stack(list(features.values()))
        self._labels = labels
        self._trees = trees
        directions = [_DIRECTIONS.get(name, 0) for name in self._names]
        self._settings = SETTINGS | {
            "learning_rate": rate,
            "monotone_constraints": directions,
            "monotone_constraints_method": "intermediate",
        }
        self._data = lightgbm.Dataset(
            self._matrix, labels.right, weight=labels.weight, params=self._settings
        )

    def held_out_log_odds(self) -> Array:
        """Each row's score from trees that have not seen its string."""
        result = np.empty(len(self._labels))
        for fold in range(FOLDS):
            held_out = self._labels.fold == fold
            result[held_out] = self._fit(~held_out).predict(self._matrix[held_out], raw_score=True)
        return result

    def forest(self) -> dict[str, Any]:
        """Trees fitted on every row, as the arguments of `Forest`."""
        trees = self._fit(self._labels.fold >= 0).dump_model()["tree_info"]
        return {"features": self._names, "trees": [stored_tree(t["tree_structure"]) for t in trees]}

    def _fit(self, rows: Array) -> lightgbm.Booster:
        used = np.flatnonzero(rows & (self._labels.weight > 0))
        return lightgbm.train(self._settings, self._data.subset(used.tolist()), self._trees)


def stored_tree(node: Mapping[str, Any]) -> Node:
    if "leaf_value" in node:
        return float(round(node["leaf_value"], 4))
    children = stored_tree(node["left_child"]), stored_tree(node["right_child"])
    return [node["split_feature"], float(f"{node['threshold']:.6g}"), *children]
