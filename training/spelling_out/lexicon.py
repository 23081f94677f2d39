"""The words of one language, by the tokens that stand for them."""

import math
from collections import Counter, defaultdict
from collections.abc import Collection, Mapping, Sequence

from affilgraph.hierarchy.spelling_out.cues import KEYWORD, Reading
from affilgraph.hierarchy.spelling_out.language import SHORTEST_HEAD, TAIL
from affilgraph.parse.terms import sense
from affilgraph.parse.words import fold, fold_word
from training.spelling_out.full_names import LANGUAGES, FullName
from training.spelling_out.vocabulary import RARER, Vocabulary

_MOST_READINGS = 8
_INFLECTED = 0.05
"""The uses that a form is granted for each use of another form of its word."""
_RAREST = 0.006
"""A rarer reading, as a share of its token's uses, is most often a slip."""
_HAS_ROLE = 3
_ACCENT = 4
"""Many strings drop accents, so a spelling that has them counts this many times."""


def find_readings(
    code: str, names: Sequence[FullName], vocabulary: Vocabulary
) -> dict[str, list[Reading]]:
    """By token, likeliest first. A word in full is a token too."""
    spellings: dict[str, Counter[str]] = defaultdict(Counter)
    uses: Counter[str] = Counter()
    last: Counter[str] = Counter()
    opening: Counter[str] = Counter()
    for name in names:
        for word, joint, after in zip(name.words, name.joints, (*name.joints[1:], ""), strict=True):
            if word[1:].islower():
                folded = fold_word(word)
                spellings[folded][word] += name.weight * (1 if word.isascii() else _ACCENT)
                uses[folded] += name.weight
                last[folded] += name.weight * (after != " ")
                opening[folded] += name.weight * (joint != " ")

    def reading(folded: str, share: float) -> Reading:
        role = _role(folded, uses[folded], opening[folded], last[folded])
        [(word, _)] = spellings[folded].most_common(1)
        return Reading(word, folded[-2:], role, round(math.log(share), 1))

    readings = {}
    for token, words in _by_token(uses, vocabulary).items():
        if token in vocabulary.never_words:
            _add_inflections(words, spellings, LANGUAGES[code].get("inflections", []), token)
        total = words.total()
        common = [
            (w, n / total) for w, n in words.most_common(_MOST_READINGS) if n >= _RAREST * total
        ]
        readings[token] = [reading(word, share) for word, share in common]
    return readings


def _by_token(uses: Counter[str], vocabulary: Vocabulary) -> dict[str, Counter[str]]:
    """The folded words that each token stands for, and how often."""
    by_token: dict[str, Counter[str]] = defaultdict(Counter)
    for word, count in uses.items():
        by_token[word][word] = count
        if word in vocabulary.abbreviations:
            by_token[vocabulary.abbreviations[word]][word] = count
        if word in vocabulary.cut_like_kin:
            by_token[vocabulary.cut_like_kin[word]][word] = count * RARER
    return by_token


def _add_inflections(
    words: Counter[str], spellings: dict[str, Counter[str]], paradigms: Sequence[str], token: str
) -> None:
    """Add the genders and numbers of a token's adjectives that no name happens to have."""
    for folded, uses in words.most_common():
        [(word, _)] = spellings[folded].most_common(1)
        for endings in map(str.split, paradigms):
            stem = next((word.removesuffix(end) for end in endings if word.endswith(end)), "")
            for form in (
                stem + end for end in endings if stem and fold(stem + end).startswith(token)
            ):
                words[fold_word(form)] = max(words[fold_word(form)], uses * _INFLECTED)
                spellings[fold_word(form)][form] += uses * _INFLECTED


def find_tails(
    readings: Mapping[str, list[Reading]], never_words: Collection[str], whole: Collection[str]
) -> dict[str, list[Reading]]:
    """How tokens that are not listed are spelt out, by their last letters: "ol" as "ology".

    A tail must nearly always be an abbreviation's. `whole` has the words that are not.
    """
    cut: dict[str, list[str]] = defaultdict(list)
    for token in readings:
        if token in never_words:
            for start in range(len(token) - 1):
                cut[token[start:]].append(token)
    not_cut = Counter(
        word[start:] for word in whole for start in range(SHORTEST_HEAD, len(word) - 1)
    )
    tails = {}
    for tail, tokens in cut.items():
        is_token = len(tail) >= 4 and tail in tokens
        if is_token and len(tokens) > 2 * not_cut[tail]:
            tails[TAIL + tail] = readings[tail]
        elif len(tail) <= 5 and len(tokens) >= 3 + 3 * not_cut[tail]:
            tails[TAIL + tail] = _shared_endings(tail, tokens, readings)
    return {tail: found for tail, found in tails.items() if found}


def _shared_endings(
    tail: str, tokens: Sequence[str], readings: Mapping[str, list[Reading]]
) -> list[Reading]:
    shares: Counter[str] = Counter()
    examples: dict[str, Reading] = {}
    for token in tokens:
        for reading in (one for one in readings[token] if fold(one.word).startswith(token)):
            end = reading.word.lower()[len(token) - len(tail) :]
            shares[end] += math.exp(reading.log_chance) / len(tokens)
            examples.setdefault(end, reading)
    common = [(end, share) for end, share in shares.most_common(4) if share >= 0.04]
    if sum(share for _, share in common) < 0.8:
        return []
    return [
        examples[end]._replace(word=end, role="?", log_chance=round(math.log(share), 1))
        for end, share in common
    ]


def _role(folded: str, uses: float, opening: float, last: float) -> str:
    """How often a word follows a joint and how often it precedes one, each as a digit."""
    if sense(folded).label:
        return KEYWORD
    if uses < _HAS_ROLE:
        return "?"
    return "".join(str((share > 0.12) + (share > 0.55)) for share in (opening / uses, last / uses))
