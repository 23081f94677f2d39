"""Rare terms of a block that are misspellings or cut-off forms of its common ones."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from functools import lru_cache
from itertools import chain

from rapidfuzz.distance import DamerauLevenshtein

from affilgraph.parse.lexicon import senses
from affilgraph.parse.terms import is_vocabulary, word_terms
from affilgraph.parse.words import words

_SHORTEST_TYPO = 6
_SHORTEST_PREFIX = 5
_SURE = 20
_distance = DamerauLevenshtein.distance


def corrections(uses: Mapping[str, int], texts: Iterable[str] = ()) -> dict[str, str]:
    """For a term in no word list, a better-known term of the block that it is a form of.

    Two listed words never meet, however close: "phys" is not "physiol", nor "urol" "neurol".
    `texts` supply whole words, for a typo such as "chemsitry" is far from the term "chem".
    """
    if not any(map(_is_doubtful, uses)):
        return {}
    spelt = dict(chain.from_iterable(map(_listed_words, texts)))
    terms = {*uses, *spelt}
    near = defaultdict(list)
    for term in terms:
        if len(term) >= _SHORTEST_TYPO and term.isalpha():
            for end in _ends(term):
                near[end].append(term)
    alphabetical = sorted(uses)

    def rank(term: str) -> tuple[bool, int, str]:
        return not _is_listed(term), -uses.get(term, 0), term

    corrected: dict[str, str] = {}
    for term in sorted(filter(_is_doubtful, terms), key=rank):
        alike = (near[end] for end in _ends(term)) if len(term) >= _SHORTEST_TYPO else ()
        forms = [other for group in alike for other in group if _distance(term, other) == 1]
        if is_vocabulary(term):
            forms = [form for form in forms if uses.get(form, 0) >= _SURE * uses.get(term, 0)]
        else:
            forms += _abbreviations(term, alphabetical, uses)
        if forms:
            best = min((term, *(form for form in forms if form not in corrected)), key=rank)
            if best != term:
                corrected[term] = spelt.get(best, best)
    return corrected


@lru_cache(maxsize=1 << 16)
def _listed_words(text: str) -> tuple[tuple[str, str], ...]:
    """With their terms."""
    return tuple(filter(None, map(_listed_word, words(text))))


@lru_cache(maxsize=1 << 16)
def _listed_word(word: str) -> tuple[str, str] | None:
    terms = word_terms(word)
    return (word, terms[0]) if len(terms) == 1 and is_vocabulary(word) else None


@lru_cache(maxsize=1 << 16)
def _is_doubtful(term: str) -> bool:
    return len(term) >= _SHORTEST_PREFIX and term.isalpha() and not _is_listed(term)


def _ends(term: str) -> tuple[str, str]:
    """A typo that spares the first letter leaves one of these as it was."""
    return term[:3], f"{term[0]}-{term[-2:]}"


def _is_listed(term: str) -> bool:
    """The parser takes any "-ology" for a word, a misspelt one too."""
    return is_vocabulary(term) and (not term.endswith("ol") or term in senses())


def _abbreviations(term: str, alphabetical: list[str], uses: Mapping[str, int]) -> Iterator[str]:
    """The one term that continues `term`, and those that `term` continues by a mere ending."""
    if len(term) < _SHORTEST_PREFIX:
        return
    start = bisect_left(alphabetical, term) + 1
    longer = [other for other in alphabetical[start : start + 2] if other.startswith(term)]
    if len(longer) == 1 and len(longer[0]) - len(term) <= 3:
        yield longer[0]
    for length in range(max(len(term) - 3, _SHORTEST_PREFIX), len(term)):
        if term[:length] in uses:
            yield term[:length]
