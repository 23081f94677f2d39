"""Fits the trees that weigh the evidence, on puzzles with known answers."""

from collections.abc import Iterable
from typing import Any, NamedTuple

import lightgbm
import numpy as np

from affilgraph.hierarchy.likely.features import SHORTLIST, Evidence, Features, Statistics
from affilgraph.hierarchy.likely.institution import Branch
from affilgraph.hierarchy.likely.matrices import Matrix
from affilgraph.hierarchy.likely.model import chances_of
from affilgraph.hierarchy.likely.subjects import subject_of
from training.boosting import SETTINGS, stored_tree
from training.likely.hiding import Answer, Puzzle

_TREES = 250
_RATE = 0.07
_LEAVES = 12
_NEUTRAL = """faculty_size faculty_against_unit members is_school faculties units placed_share
    unit_size unit_kind unit_terms unit_known field_terms field_known unit_ties"""
"""More of any other feature can only make a faculty likelier."""


class Examples(NamedTuple):
    """Arrays with a row for each unit whose edge was hidden, and a column for each faculty on its
    shortlist. A shortlist that is too short is filled with faculties that do not exist."""

    features: Features
    exists: Matrix
    right: Matrix
    weight: Matrix

    @classmethod
    def of(cls, puzzle: Puzzle, statistics: Statistics) -> "Examples | None":
        floating = puzzle.institution.floating
        answers = {row: a for row, u in enumerate(floating) if (a := puzzle.answers.get(u.top.key))}
        if not (answers and puzzle.institution.faculties):
            return None
        evidence = Evidence(puzzle.institution, statistics)
        columns, features = evidence.shortlist()
        right = np.array(
            [
                [_is_right(evidence.faculties[column], answer) for column in columns[row]]
                for row, answer in answers.items()
            ]
        )
        rows = list(answers)
        return cls(
            {name: _filled(values[rows]) for name, values in features.items()},
            _filled(np.ones(right.shape)),
            _filled(right / np.maximum(1, right.sum(axis=1, keepdims=True))),
            np.array([[answer.weight] for answer in answers.values()]),
        )

    @classmethod
    def joined(cls, parts: Iterable["Examples"]) -> "Examples":
        features, *others = zip(*parts, strict=True)
        return cls(
            {name: np.concatenate([part[name] for part in features]) for name in features[0]},
            *map(np.concatenate, others),
        )

    def chances(self, scores: Matrix) -> Matrix:
        return chances_of(np.where(self.exists, scores.reshape(self.exists.shape), -np.inf))


def fit_forest(examples: Examples) -> dict[str, Any]:
    """The arguments of a `Forest` whose scores make the right answers likeliest."""

    def objective(scores: Matrix, _: lightgbm.Dataset) -> tuple[Matrix, Matrix]:
        chances, weight = examples.chances(scores), examples.weight
        gradient, curvature = chances - examples.right, chances * (1 - chances)
        return (weight * gradient).ravel(), (weight * curvature).ravel()

    names = list(examples.features)
    settings = SETTINGS | {
        "objective": objective,
        "learning_rate": _RATE,
        "num_leaves": _LEAVES,
        "min_sum_hessian_in_leaf": 20.0,
        "monotone_constraints": [int(name not in _NEUTRAL.split()) for name in names],
    }
    matrix = np.column_stack([values.ravel() for values in examples.features.values()])
    trees = lightgbm.train(settings, lightgbm.Dataset(matrix), _TREES).dump_model()["tree_info"]
    return {"features": names, "trees": [stored_tree(tree["tree_structure"]) for tree in trees]}


def _is_right(faculty: Branch, answer: Answer) -> bool:
    """Also if the true faculty was taken for another spelling of this one."""
    subjects = [set(subject_of(unit.names[0])) for unit in (faculty.top, *faculty.twins)]
    return set(subject_of(answer.faculty.names[0])) in subjects


def _filled(values: Matrix) -> Matrix:
    filled = np.zeros((len(values), SHORTLIST), np.float32)
    filled[:, : values.shape[1]] = values
    return filled
