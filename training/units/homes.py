"""Learns from all institutions which subjects lie in which.

A unit's name and a parent's name each become a vector, and their product is the log odds that the
parent holds the unit, in an institution that has both. A phrase's vector is a linear function of
its meaning, which serves rare subjects, plus a part of its own, which serves common ones.
"""

from collections import Counter
from collections.abc import Iterator, Sequence

import numpy as np
from scipy import sparse
from scipy.special import expit

from affilgraph.hierarchy.consensus.families import Family
from affilgraph.hierarchy.consensus.vectors import Matrix, Vectors, phrases_of
from affilgraph.hierarchy.consensus.wording import Terms as Subject
from training.units.trees import Tree

_DIMENSIONS = 32
_LEAST_INSTITUTIONS = 4
_EPOCHS = 16
_BATCH = 4096
_RATE = 0.01
_DECAY = 0.04
_RIVALS = 8
"""The most parents that a unit is compared with besides its own."""


def fit_homes(
    institutions: Sequence[Tree], meanings: Vectors, random: np.random.Generator
) -> tuple[Vectors, Vectors]:
    """The vectors of phrases in a unit's name, and of those in a parent's."""
    pairs = [pair for each in enumerate(institutions) for pair in _pairs(*each, random)]
    owners, units, parents, holds, weights = zip(*pairs, strict=True)
    holds, weights = np.array(holds, np.float32), np.array(weights, np.float32)
    unit_side = _Side(units, owners, meanings, random)
    parent_side = _Side(parents, owners, meanings, random)
    steps = _EPOCHS * len(pairs) // _BATCH + 1
    for step in range(steps):
        rows = random.integers(len(pairs), size=_BATCH)
        unit, parent = unit_side.forward(rows), parent_side.forward(rows)
        error = ((expit((unit * parent).sum(axis=1)) - holds[rows]) * weights[rows])[:, None]
        rate = _RATE * (1 - step / steps)
        unit_side.backward(error * parent, rate)
        parent_side.backward(error * unit, rate)
    return unit_side.vectors(), parent_side.vectors()


def _pairs(
    owner: int, tree: Tree, random: np.random.Generator
) -> Iterator[tuple[int, Subject, Subject, bool, float]]:
    """Pair each unit with those above it, and with their peers, drawn by their size."""
    members = Counter(above for unit in tree for above in unit.ancestors)
    subjects = {unit: unit.wording.subject for unit in tree}
    families = {unit: unit.family for unit in tree}
    for unit in tree:
        for parent in unit.ancestors if subjects[unit] else ():
            is_department = families[parent] is Family.DEPARTMENT
            weight = 1 if families[unit] <= Family.INSTITUTE else 0.3
            yield owner, subjects[unit], subjects[parent], True, weight
            peers = [p for p in members if (families[p] is Family.DEPARTMENT) == is_department]
            sizes = np.sqrt([members[peer] for peer in peers])
            for index in np.argsort(random.exponential(size=len(sizes)) / sizes)[:_RIVALS]:
                if peers[index] not in unit.ancestors and peers[index] is not unit:
                    yield owner, subjects[unit], subjects[peers[index]], False, weight


class _Side:
    """The vectors of one side of the pairs, with what it takes to improve them."""

    def __init__(
        self,
        subjects: Sequence[Subject],
        owners: Sequence[int],
        meanings: Vectors,
        random: np.random.Generator,
    ) -> None:
        uses = {(o, p) for o, s in set(zip(owners, subjects, strict=True)) for p in phrases_of(s)}
        counts = Counter(phrase for _, phrase in uses)
        common = {phrase for phrase, count in counts.items() if count >= _LEAST_INSTITUTIONS}
        self._phrases = [*meanings.rows, *sorted(common - meanings.rows.keys())]
        distinct = {subject: row for row, subject in enumerate(dict.fromkeys(subjects))}
        self._rows = np.array([distinct[subject] for subject in subjects])
        self._bags = _bags(list(distinct), self._phrases)
        self._meanings = meanings.values[:-1] / np.linalg.norm(meanings.values, axis=1).mean()
        self._meant = self._bags[:, : len(self._meanings)] @ self._meanings
        self._shared = _Weights(random.normal(0, 0.1, (self._meanings.shape[1], _DIMENSIONS)), 0)
        self._own = _Weights(np.zeros((len(self._phrases), _DIMENSIONS)), _DECAY)

    def forward(self, pairs: np.ndarray) -> Matrix:
        self._batch = self._bags[self._rows[pairs]], self._meant[self._rows[pairs]]
        return self._batch[0] @ self._own.values + self._batch[1] @ self._shared.values

    def backward(self, gradient: Matrix, rate: float) -> None:
        self._own.step(self._batch[0].T @ gradient, rate)
        self._shared.step(self._batch[1].T @ gradient, rate)

    def vectors(self) -> Vectors:
        values = self._own.values.copy()
        values[: len(self._meanings)] += self._meanings @ self._shared.values
        return Vectors(self._phrases, values)


def _bags(subjects: Sequence[Subject], phrases: Sequence[str]) -> sparse.csr_array:
    """The matrix that does what `Vectors.summed` does."""
    column = {phrase: index for index, phrase in enumerate(phrases)}
    found = [
        [column[p] for p in sorted(phrases_of(subject)) if p in column] for subject in subjects
    ]
    values = np.array([len(row) ** -0.5 for row in found for _ in row], np.float32)
    starts = np.cumsum([0, *map(len, found)])
    columns = [index for row in found for index in row]
    return sparse.csr_array((values, columns, starts), shape=(len(subjects), len(phrases)))


class _Weights:
    """Weights that descend a gradient by RMSprop, and decay towards zero."""

    def __init__(self, values: Matrix, decay: float) -> None:
        self.values = values.astype(np.float32)
        self._decay = decay
        self._square = np.zeros_like(self.values)

    def step(self, gradient: Matrix, rate: float) -> None:
        self._square += 0.02 * (gradient * gradient - self._square)
        self.values -= rate * (gradient / (np.sqrt(self._square) + 0.3) + self._decay * self.values)
