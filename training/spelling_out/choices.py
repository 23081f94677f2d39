"""A conditional logit: which of some options is chosen, by a weight for each cue and label."""

from array import array
from collections import defaultdict
from collections.abc import Sequence

import numpy as np
from scipy import optimize, sparse

_ITERATIONS = 60


class Choices:
    """Observed choices. An option has a label for each kind of cue, such as word and ending."""

    def __init__(self, kinds: int) -> None:
        self._kinds = [_Kind() for _ in range(kinds)]
        self._sizes, self._chosen = array("i"), array("i")
        self._offsets, self._weights = array("f"), array("f")

    def add(
        self,
        cues: Sequence[Sequence[str]],
        labels: Sequence[Sequence[str]],
        offsets: Sequence[float],
        chosen: int,
        weight: float,
    ) -> None:
        """`cues` and `labels` have a list for each kind. `offsets` are the options' log priors."""
        for kind, its_cues, its_labels in zip(self._kinds, cues, labels, strict=True):
            kind.add(its_cues, its_labels)
        self._chosen.append(len(self._offsets) + chosen)
        self._sizes.append(len(offsets))
        self._offsets.extend(offsets)
        self._weights.append(weight)

    def fit(self, penalties: Sequence[float], least: float) -> list[dict[str, dict[str, float]]]:
        """The weights of each kind, by cue and label, without those smaller than `least`."""
        if not self._sizes:
            return [{} for _ in self._kinds]
        sizes, chosen = np.array(self._sizes), np.array(self._chosen)
        blocks = [kind.matrix(sizes, chosen) for kind in self._kinds]
        matrix = sparse.hstack(blocks, format="csr")
        penalty = np.repeat(penalties, [block.shape[1] for block in blocks])
        weights = self._minimise(matrix, penalty, np.zeros(matrix.shape[1]))
        # Those that stay are fitted again, to make up for those that go.
        kept = np.flatnonzero(np.abs(weights) >= least)
        refitted = np.zeros_like(weights)
        refitted[kept] = self._minimise(matrix[:, kept], penalty[kept], weights[kept])
        parts = np.split(refitted, np.cumsum([block.shape[1] for block in blocks])[:-1])
        return [kind.named(part) for kind, part in zip(self._kinds, parts, strict=True)]

    def _minimise(
        self, matrix: sparse.csr_array, penalty: np.ndarray, start: np.ndarray
    ) -> np.ndarray:
        sizes, chosen = np.array(self._sizes), np.array(self._chosen)
        offsets, weights = np.array(self._offsets), np.array(self._weights)
        firsts = np.cumsum(sizes) - sizes
        # Frequent cues take smaller steps, or the rare ones would hardly move.
        scale = 1 / np.sqrt(penalty + 0.03 * matrix.sum(axis=0))

        def loss(scaled: np.ndarray) -> tuple[float, np.ndarray]:
            values = scaled * scale
            scores = offsets + matrix @ values.astype(np.float32)
            odds = np.exp(
                scores - np.repeat(np.maximum.reduceat(scores, firsts), sizes), dtype=float
            )
            chances = odds / np.repeat(np.add.reduceat(odds, firsts), sizes)
            value = (penalty / 2 * values**2).sum() - (weights * np.log(chances[chosen])).sum()
            chances[chosen] -= 1
            errors = (chances * np.repeat(weights, sizes)).astype(np.float32)
            return value, (matrix.T @ errors + penalty * values) * scale

        if not len(start):
            return start
        options = {"maxiter": _ITERATIONS, "maxcor": 5, "ftol": 1e-4}
        found = optimize.minimize(loss, start / scale, jac=True, method="L-BFGS-B", options=options)
        return found.x * scale


class _Kind:
    """Cues of one kind. A cue has a weight only for the labels that were chosen beside it."""

    def __init__(self) -> None:
        self._cue_ids: dict[str, int] = defaultdict(lambda: len(self._cue_ids))
        self._label_ids: dict[str, int] = defaultdict(lambda: len(self._label_ids))
        self._cues, self._ends, self._labels = array("i"), array("i", [0]), array("i")

    def add(self, cues: Sequence[str], labels: Sequence[str]) -> None:
        self._cues.extend(map(self._cue_ids.__getitem__, cues))
        self._ends.append(len(self._cues))
        self._labels.extend(map(self._label_ids.__getitem__, labels))

    def matrix(self, sizes: np.ndarray, chosen: np.ndarray) -> sparse.csr_array:
        """A row for each option, and a column for each weight."""
        labels = np.array(self._labels)
        cues = sparse.csr_array((np.ones(len(self._cues), np.float32), self._cues, self._ends))
        shape = len(sizes), len(self._label_ids)
        made = sparse.csr_array((np.ones(len(sizes)), labels[chosen], range(len(sizes) + 1)), shape)
        self._pairs = sparse.csr_array(cues.T @ made)
        self._pairs.sort_indices()
        self._pairs.data = np.arange(1, self._pairs.nnz + 1, dtype=np.int32)
        rows = cues[np.repeat(np.arange(len(sizes)), sizes)]
        columns = self._pairs[rows.indices, np.repeat(labels, np.diff(rows.indptr))]
        found = sparse.csr_array(
            (rows.data * (columns > 0), np.maximum(columns - 1, 0), rows.indptr),
            (len(labels), self._pairs.nnz),
        )
        found.eliminate_zeros()
        return found

    def named(self, weights: np.ndarray) -> dict[str, dict[str, float]]:
        cues, labels = list(self._cue_ids), list(self._label_ids)
        pairs = self._pairs.tocoo()
        named: dict[str, dict[str, float]] = defaultdict(dict)
        for at in np.flatnonzero(np.abs(weights) >= 0.05):
            named[cues[pairs.row[at]]][labels[pairs.col[at]]] = round(float(weights[at]), 1)
        return named
