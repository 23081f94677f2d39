"""Pairs of units whose names are alike. Each test finds its pairs by a key, not by trying all."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import chain, combinations, product

from rapidfuzz.distance import OSA

from affilgraph.curation.duplicates.blocking import ComparedUnit, SimilarPair
from affilgraph.hierarchy.consensus.wording import is_number
from affilgraph.parse.terms import is_vocabulary, name_terms, sense
from affilgraph.parse.words import words

Subject = frozenset[str]
BySubject = dict[Subject, list[ComparedUnit]]

_LEAST_SPELLING = 0.8
_SHORTEST_ACRONYM = 3


def pairs_by_name(block: Sequence[ComparedUnit]) -> Iterator[SimilarPair]:
    by_subject: BySubject = defaultdict(list)
    for unit in block:
        if subject := _subject(unit.name):
            by_subject[subject].append(unit)
    for test in _same_subject, _misspelt, _acronym, _one_word_more:
        yield from (pair for pair in test(by_subject) if _are_neighbours(pair.first, pair.second))


def _same_subject(by_subject: BySubject) -> Iterator[SimilarPair]:
    """Pair names with one subject, such as "Dept Virol" and "Inst Virol"."""
    for units in by_subject.values():
        for first, second in combinations(units, 2):
            if first.kind == second.kind:
                yield SimilarPair(first, second, 0.9, "The names say the same.")
            elif first.institution_ids:
                yield SimilarPair(first, second, 0.6, "Only the keyword differs.")


def _misspelt(by_subject: BySubject) -> Iterator[SimilarPair]:
    """Pair names that differ by a typo: "Chemisty" and "Chem", never "Organic" and "Inorganic"."""
    completions = defaultdict(list)
    for unit in chain.from_iterable(by_subject.values()):
        written = _content_words(unit.name)
        for word in written:
            completions[frozenset(written) - {word}].append((word, unit))
    for group in completions.values():
        unknown = [(word, unit) for word, unit in group if not sense(word).known]
        for (odd, first), (word, second) in product(unknown, group):
            is_near = OSA.normalized_similarity(odd, word) >= _LEAST_SPELLING
            if is_near and odd != word and not is_number(odd):
                yield SimilarPair(first, second, 0.8, "One word is spelt almost alike.")


def _acronym(by_subject: BySubject) -> Iterator[SimilarPair]:
    """Pair a name with its initials, such as "Centre for Brain Research" and "CBR"."""
    for units in by_subject.values():
        for unit in units:
            for initials in _initials(unit.name):
                for short in by_subject.get(frozenset({initials}), ()):
                    yield SimilarPair(short, unit, 0.7, "One name has the other's initials.")


def _one_word_more(by_subject: BySubject) -> Iterator[SimilarPair]:
    """Pair names of which one has a word more: "Dept Mech Engn", "Dept Mech & Aerosp Engn"."""
    for subject, units in by_subject.items():
        for term in subject if len(subject) > 2 else ():
            for first, second in product(by_subject.get(subject - {term}, ()), units):
                if first.kind == second.kind and not is_number(term):
                    yield SimilarPair(first, second, 0.5, "One name has a word more.")


def _are_neighbours(first: ComparedUnit, second: ComparedUnit) -> bool:
    """Tell whether two units lie close enough in the hierarchy to be one.

    Namesakes in two faculties are two units, but one without a faculty may be either.
    """
    if not first.institution_ids:
        return True
    ones, others = {first.id, *first.parent_ids}, {second.id, *second.parent_ids}
    return bool(ones & others or (ones | others) & set(first.institution_ids))


@lru_cache(maxsize=1 << 16)
def _subject(name: str) -> Subject:
    """Return the terms of a name without its keyword."""
    keywords = (meaning.terms[-1] for meaning in map(sense, words(name)) if meaning.label)
    return frozenset(name_terms(name)) - {next(keywords, None)}


@lru_cache(maxsize=1 << 16)
def _content_words(name: str) -> tuple[str, ...]:
    return tuple(word for word in words(name) if sense(word).terms)


@lru_cache(maxsize=1 << 16)
def _initials(name: str) -> frozenset[str]:
    found = ("".join(word[:1] for word in each) for each in (words(name), _content_words(name)))
    return frozenset(
        each for each in found if len(each) >= _SHORTEST_ACRONYM and not is_vocabulary(each)
    )
