"""Distils a pretrained multilingual sentence model to a vector for each term."""

import math
from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence

import numpy as np

from affilgraph.hierarchy.consensus.vectors import Matrix, Vectors, unit_length, whole
from affilgraph.hierarchy.consensus.wording import read_name, wording_of
from affilgraph.parse.lexicon import senses
from affilgraph.parse.terms import word_terms
from affilgraph.parse.words import fold_word, words, written_words

_MODEL = "sentence-transformers/paraphrase-multilingual-MiniLM-L12-v2"
_REVISION = "e8f8c211226b894fcb81acc59f3b34ba3efd5f42"
_DIMENSIONS = 96
_LEAST_INSTITUTIONS = 2
"""A term that only one institution uses is likely somebody's name, or a slip."""
_FAMOUS = 3
_SPELT_OUT = frozenset({"of", "and", "for"})
"""A name with one of these is in English, and not abbreviated."""


def count_institutions(names: Iterable[Collection[str]]) -> dict[str, int]:
    """Count the institutions, each given as its units' names, that use each term and subject."""
    used = Counter[str]()
    for own in names:
        wordings = [wording_of(read_name(name)) for name in own]
        used.update({each for w in wordings for each in (*w.terms, whole(w.subject))})
    least = {True: _FAMOUS, False: _LEAST_INSTITUTIONS}
    return {each: n for each, n in sorted(used.items()) if n >= least[each.startswith("=")]}


def distil(names: Iterable[str], institutions: Mapping[str, int]) -> Vectors:
    """Make vectors for the terms that several institutions use, and for the parser's own.

    A rarer term gets a longer vector, so that it counts for more in a name.
    """
    listed = {term for sense in senses().values() if sense.known for term in sense.terms}
    terms = sorted(filter(_is_word, listed.union(institutions)))
    vectors = unit_length(_embed(_spell_out(terms, names)))
    uses = np.array([institutions.get(term, 0) for term in terms])
    vectors = unit_length(_principal_components(vectors, vectors[uses >= 5]))
    rarity = np.array([[math.log(10_000 / (min(n, 4_000) + 100))] for n in uses], np.float32)
    return Vectors(terms, vectors * rarity)


def _is_word(term: str) -> bool:
    return len(term) > 2 - (not term.isascii()) and term.isalpha()


def _spell_out(terms: Sequence[str], names: Iterable[str]) -> list[str]:
    """For each term its usual English word, or else the longest common word that it stands for."""
    english, written = Counter[str](), defaultdict[str, Counter[str]](Counter)
    for name in names:
        if not _SPELT_OUT.isdisjoint(folded := words(name)):
            english.update(folded)
        for word in written_words(name):
            if len(own := word_terms(fold_word(word))) == 1:
                written[own[0]][word.lower()] += 1
    in_order, by_term = sorted(english), defaultdict(list)
    for word in in_order:
        by_term[word_terms(word)].append(word)

    def spelt(term: str) -> str:
        if in_full := [word for word in by_term[term,] if english[word] > 1]:
            return max(in_full, key=lambda word: english[word] * (3 if word != term else 1))
        if longer := [word for word in written[term] if len(word) > len(term)]:
            return max(longer, key=written[term].__getitem__)
        begun = in_order[bisect_left(in_order, term) : bisect_left(in_order, term + "~")]
        if len(term) > 4 and begun:
            return max(begun, key=english.__getitem__)
        return max(written[term], key=written[term].__getitem__, default=term)

    return [spelt(term) for term in terms]


def _embed(texts: Sequence[str]) -> Matrix:
    from sentence_transformers import SentenceTransformer

    model = SentenceTransformer(_MODEL, revision=_REVISION, device="cpu")
    return np.asarray(model.encode(list(texts), batch_size=256))


def _principal_components(vectors: Matrix, sample: Matrix) -> Matrix:
    """The vectors along the axes on which the sample differs most, less the one that all share."""
    centre = sample.mean(axis=0)
    _, axes = np.linalg.eigh((sample - centre).T @ (sample - centre))
    return (vectors - centre) @ axes[:, -_DIMENSIONS - 1 : -1]
