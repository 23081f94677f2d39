"""Term normalisation by Damerau distance and common prefix: section 4.1 of the paper."""

from collections import Counter, defaultdict
from collections.abc import Mapping

from rapidfuzz.distance import DamerauLevenshtein, Prefix

from affilgraph.hierarchy.backes.representation import OTHER, Representation, tidy

WINDOW = 20


def normalise(uses: Mapping[Representation, int]) -> dict[Representation, Representation]:
    """Each representation in normal terms: those of its label, then of OTHER, which has all."""
    frequencies: dict[str, Counter[str]] = defaultdict(Counter)
    for representation, count in uses.items():
        for label, term in representation:
            frequencies[label][term] += count
    normal = {label: normal_terms(counts) for label, counts in frequencies.items()}

    overall: Counter[str] = Counter()
    for label, counts in frequencies.items():
        for term, count in counts.items():
            overall[term if label == OTHER else normal[label][term]] += count
    normal_overall = normal_terms(overall)
    return {
        representation: tidy(
            (label, normal_overall[term if label == OTHER else normal[label][term]])
            for label, term in representation
        )
        for representation in uses
    }


def normal_terms(frequencies: Mapping[str, int]) -> dict[str, str]:
    """The most frequent of each term's equivalents. Merging widens the window, so it repeats."""
    normal = {term: term for term in frequencies}
    while True:
        merged = _merge_neighbours(frequencies)
        if len(set(merged.values())) == len(merged):
            return normal
        normal = {term: merged[current] for term, current in normal.items()}
        totals: Counter[str] = Counter()
        for term, count in frequencies.items():
            totals[merged[term]] += count
        frequencies = totals


def equivalent(a: str, b: str) -> bool:
    length = max(len(a), len(b))
    return (
        5 * Prefix.similarity(a, b) > 4 * length
        or 8 * DamerauLevenshtein.distance(a, b, score_cutoff=length // 8) < length
    )


def _merge_neighbours(frequencies: Mapping[str, int]) -> dict[str, str]:
    terms = sorted(frequencies)
    heads = {term: term for term in terms}

    def head(term: str) -> str:
        while heads[term] != term:
            term = heads[term]
        return term

    for position, term in enumerate(terms):
        for neighbour in terms[position + 1 : position + 1 + WINDOW]:
            if equivalent(term, neighbour):
                winner, loser = sorted(
                    (head(term), head(neighbour)), key=lambda t: (-frequencies[t], t)
                )
                heads[loser] = winner
    return {term: head(term) for term in terms}
