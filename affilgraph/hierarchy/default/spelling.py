"""Rare terms of a block that are misspellings or cut-off forms of its common ones."""

from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import chain

from rapidfuzz.distance import DamerauLevenshtein

from affilgraph.parse.lexicon import senses
from affilgraph.parse.terms import is_vocabulary, word_terms
from affilgraph.parse.words import words

_SHORTEST_TYPO = 6
_SHORTEST_PREFIX = 5
_SURE = 20


def corrections(uses: Counter[str], texts: Iterable[str] = ()) -> dict[str, str]:
    """For a term in no word list, a better-known term of the block that it is a form of.

    Two listed words never meet, however close: "phys" is not "physiol", nor "urol" "neurol".
    `texts` supply whole words, for a typo such as "chemsitry" is far from the term "chem".
    """
    initials = {term[0] for term in uses if not _is_listed(term)}
    if not initials:
        return {}
    spelt = dict(chain.from_iterable(map(_listed_words, texts)))
    relevant = {term for term in chain(uses, spelt) if term[0] in initials}
    ranked = sorted(relevant, key=lambda term: (not _is_listed(term), -uses[term], term))
    rank = {term: index for index, term in enumerate(ranked)}
    alphabetical = sorted(uses)
    near: dict[str, list[str]] = defaultdict(list)
    corrected: dict[str, str] = {}
    for term in ranked:
        if not term.isalpha():
            continue
        deletions = _deletions(term) if len(term) >= _SHORTEST_TYPO else ()
        if not _is_listed(term):
            typos = (other for key in deletions for other in near.get(key, ()))
            forms = [other for other in typos if _is_typo(term, other)]
            if is_vocabulary(term):
                forms = [form for form in forms if uses[form] >= _SURE * uses[term]]
            else:
                forms += _abbreviations(term, alphabetical, uses)
            better = [form for form in forms if rank[form] < rank[term] and form not in corrected]
            if better:
                best = min(better, key=rank.__getitem__)
                corrected[term] = spelt.get(best, best)
                continue
        for key in deletions:
            near[key].append(term)
    return corrected


@lru_cache(maxsize=1 << 16)
def _listed_words(text: str) -> tuple[tuple[str, str], ...]:
    """With their terms."""
    listed = ((word, word_terms(word)) for word in words(text) if is_vocabulary(word))
    return tuple((word, terms[0]) for word, terms in listed if len(terms) == 1)


@lru_cache(maxsize=1 << 14)
def _deletions(term: str) -> frozenset[str]:
    return frozenset({term, *(term[:index] + term[index + 1 :] for index in range(len(term)))})


def _is_listed(term: str) -> bool:
    """The parser takes any "-ology" for a word, a misspelt one too."""
    return is_vocabulary(term) and (not term.endswith("ol") or term in senses())


def _is_typo(term: str, other: str) -> bool:
    return term[0] == other[0] and DamerauLevenshtein.distance(term, other) == 1


def _abbreviations(term: str, alphabetical: list[str], uses: Counter[str]) -> Iterator[str]:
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
