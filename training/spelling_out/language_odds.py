"""What tells the language of an abbreviated name: its tokens, their order, and its country."""

import math
from collections import Counter, defaultdict
from collections.abc import Collection, Mapping, Sequence
from itertools import pairwise

from affilgraph.hierarchy.spelling_out.model import ENGLISH
from affilgraph.hierarchy.spelling_out.phrasing import ANY, EDGE, Phrasing
from affilgraph.parse.terms import sense
from affilgraph.parse.words import fold_word
from training.spelling_out.full_names import LANGUAGES, FullName, languages_of
from training.spelling_out.vocabulary import Vocabulary

_UNSEEN = 0.05
"""The uses that a token is granted in a language where it was never seen."""
_NOVELTY = 1.5
"""For each token seen after another, so many uses are set aside for those never seen there."""
_ROUNDS = 5


def fit_phrasing(code: str, names: Sequence[FullName], vocabulary: Vocabulary) -> Phrasing:
    """A bigram model with Witten-Bell smoothing. Proper names belong to no language."""
    uses: Counter[str] = Counter()
    after: dict[str, Counter[str]] = defaultdict(Counter)
    for name in names:
        likeness = min(name.weight, 1)  # The registry's names are unlike units'.
        for written, weight in vocabulary.shortened(name):
            for first, second in pairwise([EDGE, *map(str.lower, written), EDGE]):
                uses[second] += weight * likeness
                after[first][second] += weight * likeness
        for word in filter(vocabulary.abbreviations.__contains__, map(fold_word, name.words)):
            uses[word] += name.weight * likeness / 20
    total = uses.total() + 10_000
    written = {token for token in uses if token == EDGE or vocabulary.written[token]}
    chances = {token: (uses[token] + _UNSEEN) / total for token in sorted(written)}
    least = 1.2 if code == ENGLISH else 0.25
    pairs = {}
    for first in chances:
        seen = {t: n for t, n in after[first].most_common() if n >= least and t in written}
        whole = after[first].total() + _NOVELTY * len(after[first])
        if seen:
            rest = 1 - sum(seen.values()) / whole
            pairs[first] = {t: _log(n / whole + rest * chances[t]) for t, n in seen.items()}
            pairs[first][ANY] = _log(rest)
    logs = {token: _log(chance) for token, chance in chances.items()}
    return Phrasing(logs | {ANY: _log(_UNSEEN / total)}, pairs)


def proper_names(vocabulary: Vocabulary, names: Collection[FullName]) -> set[str]:
    """The whole words that are no science's, and that English names have abroad: "Sao", "Paulo"."""
    abroad = (
        name for name in names if len(languages_of(name.country)) > 1 and " of " in name.joints
    )
    uses = Counter(fold_word(word) for name in abroad for word in name.words)
    return {
        word
        for word, count in uses.items()
        if count > 1 and word in vocabulary.whole and not sense(word).known
        if count > vocabulary.in_full[word] / 30
    }


def language_shares(
    phrasings: Mapping[str, Phrasing], abbreviated: Mapping[str, Collection[Sequence[str]]]
) -> dict[str, dict[str, float]]:
    """The log share of each language in each country's names, by expectation maximisation."""
    countries = {one for about in LANGUAGES.values() for one in about.get("countries", "").split()}
    return {
        country: _shares(languages_of(country), phrasings, abbreviated.get(country, ()))
        for country in sorted(countries)
    }


def _shares(
    codes: Sequence[str], phrasings: Mapping[str, Phrasing], names: Collection[Sequence[str]]
) -> dict[str, float]:
    chances = [[math.exp(phrasings[code].log_chance(name)) for code in codes] for name in names]
    shares = [1 / len(codes)] * len(codes)
    for _ in range(_ROUNDS):
        counts = [5.0] * len(codes)
        for row in chances:
            odds = [share * chance for share, chance in zip(shares, row, strict=True)]
            counts = [count + odd / sum(odds) for count, odd in zip(counts, odds, strict=True)]
        shares = [count / sum(counts) for count in counts]
    return {
        code: _log(share) - LANGUAGES[code].get("handicap", 0)
        for code, share in zip(codes, shares, strict=True)
    }


def _log(chance: float) -> float:
    return round(math.log(chance), 1)
