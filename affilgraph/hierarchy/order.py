"""The subset partial order over sets of features: its cover edges, found through an index."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence


class _Branch:
    __slots__ = ("branches", "keys")

    def __init__(self) -> None:
        self.branches: dict[int, _Branch] = {}
        self.keys: list[str] = []


class SubsetIndex:
    """A prefix tree of sets, each spelt with its rarest feature first.

    A search follows only the features of the set asked about, so it never meets the sets that
    begin with a feature it lacks, which are nearly all of them.
    """

    def __init__(self, sets: Mapping[str, frozenset[str]]) -> None:
        frequency = Counter(feature for features in sets.values() for feature in features)
        rarest_first = sorted(frequency, key=frequency.__getitem__)
        self._ranks = {feature: rank for rank, feature in enumerate(rarest_first)}
        self._root = _Branch()
        for key, features in sets.items():
            branch = self._root
            for rank in self._spell(features):
                if rank not in branch.branches:
                    branch.branches[rank] = _Branch()
                branch = branch.branches[rank]
            branch.keys.append(key)

    def proper_subsets(self, features: frozenset[str]) -> Iterator[str]:
        """The keys of the indexed sets that have only some of `features`."""
        ranks = self._spell(features)
        open_branches = [(self._root, 0, 0)]
        while open_branches:
            branch, start, depth = open_branches.pop()
            if depth < len(features):
                yield from branch.keys
            if branch.branches:
                for position in range(start, len(ranks)):
                    if following := branch.branches.get(ranks[position]):
                        open_branches.append((following, position + 1, depth + 1))

    def _spell(self, features: frozenset[str]) -> Sequence[int]:
        return sorted(self._ranks[feature] for feature in features if feature in self._ranks)


def covers(sets: Mapping[str, frozenset[str]]) -> dict[str, tuple[str, ...]]:
    """For each set its proper subsets with none in between. A minimal element has none."""
    index = SubsetIndex(sets)
    result = {}
    for key, features in sets.items():
        nearest: list[str] = []
        for subset in sorted(index.proper_subsets(features), key=lambda k: -len(sets[k])):
            if not any(sets[subset] < sets[larger] for larger in nearest):
                nearest.append(subset)
        result[key] = tuple(sorted(nearest))
    return result
