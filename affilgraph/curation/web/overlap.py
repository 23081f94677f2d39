"""The two measures of URL overlap. Each takes two lists of results, best first."""

from collections.abc import Sequence


def sim_url_base(first: Sequence[str], second: Sequence[str], k: int = 1) -> float:
    """1 if the first k results have a URL in common, and otherwise 0."""
    return float(not set(first[:k]).isdisjoint(second[:k]))


def sim_url_dist(
    first: Sequence[str], second: Sequence[str], k: int = 8, alpha: float = 2, beta: float = 1
) -> float:
    """Weighs how many of the first k results are shared, and how far apart the best ones rank."""
    shared = set(first[:k]) & set(second[:k])
    if not shared:
        return 0.0
    distance = abs(min(map(first.index, shared)) - min(map(second.index, shared)))
    return (alpha * len(shared) / k + beta / (1 + distance)) / (alpha + beta)
