"""Distils a pretrained sentence model to a vector for each term."""

import math
from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from pathlib import Path

import numpy as np
import orjson

from affilgraph.hierarchy.likely.matrices import Matrix, unit_length
from affilgraph.hierarchy.likely.subjects import Vectors, subject_of
from affilgraph.parse.lexicon import senses
from affilgraph.parse.terms import is_vocabulary, word_terms
from affilgraph.parse.words import words

_MODEL = "Xenova/all-MiniLM-L6-v2"
_REVISION = "751bff37182d3f1213fa05d7196b954e230abad9"
_PADDING = 0
_DIMENSIONS = 96
_LEAST_INSTITUTIONS = 3
"""A term that fewer institutions use is likely somebody's name, or a slip."""
_AKIN = 0.6
"""The model's other words are kept if they have this cosine with a word of science."""
_SPELT_OUT = frozenset({"of", "and", "for"})
"""A name with one of these is in English, and not abbreviated."""


def distil(names: Mapping[str, Collection[str]]) -> Vectors:
    """Vectors for the terms of units' names, which come by institution, and for related words.

    A rarer term gets a longer vector, so that it counts for more in a name.
    """
    used = Counter(
        term
        for own in names.values()
        for term in {term for name in own for term in subject_of(name)}
    )
    common = {term for term, count in used.items() if count >= _LEAST_INSTITUTIONS}
    common |= {term for sense in senses().values() if sense.known for term in sense.terms}
    english = _english_words(name for own in names.values() for name in own)
    english.update(_words_of_model())
    terms = sorted(filter(_is_word, common.union(*map(word_terms, english))))

    vectors = unit_length(_embed([f"department of {word}" for word in _spell_out(terms, english)]))
    is_common = np.array([term in common for term in terms])
    vectors = _principal_components(vectors, vectors[is_common])
    directions = unit_length(vectors)
    scientific = directions[is_common & [is_vocabulary(term) for term in terms]]
    kept = np.flatnonzero(is_common | ((directions @ scientific.T).max(axis=1) >= _AKIN))
    rarity = np.array([[math.log(len(names) / (used[term] + 100))] for term in terms], np.float32)
    return Vectors([terms[row] for row in kept], (vectors * rarity)[kept])


def _is_word(term: str) -> bool:
    return len(term) > 2 and term.isascii() and term.isalpha()


def _english_words(names: Iterable[str]) -> Counter[str]:
    return Counter(
        word for name in map(words, names) if not _SPELT_OUT.isdisjoint(name) for word in name
    )


def _words_of_model() -> list[str]:
    pieces = orjson.loads(_fetch("tokenizer.json").read_bytes())["model"]["vocab"]
    return [piece for piece in pieces if len(piece) > 4 and _is_word(piece)]


def _spell_out(terms: Sequence[str], english: Counter[str]) -> list[str]:
    """For each term its commonest English word, or else the commonest that it begins."""
    by_term = defaultdict(list)
    for word in (in_order := sorted(english)):
        by_term[word_terms(word)].append(word)

    def spelt(term: str) -> str:
        begun = in_order[bisect_left(in_order, term) : bisect_left(in_order, term + "~")]
        return max(by_term[term,] or begun or [term], key=english.__getitem__)

    return [spelt(term) for term in terms]


def _embed(texts: Sequence[str]) -> Matrix:
    from onnxruntime import InferenceSession, SessionOptions
    from tokenizers import Tokenizer

    tokenizer = Tokenizer.from_file(str(_fetch("tokenizer.json"))).compile()
    options = SessionOptions()
    options.intra_op_num_threads = 1
    session = InferenceSession(_fetch("onnx/model.onnx"), options)
    tokens = [[id for id in tokenizer.encode(text).ids if id != _PADDING] for text in texts]
    batches = defaultdict(list)
    for row, ids in enumerate(tokens):
        batches[len(ids), row // 256].append(row)
    vectors = {}
    for rows in batches.values():
        ids = np.array([tokens[row] for row in rows], np.int64)
        inputs = {"input_ids": ids, "attention_mask": ids * 0 + 1, "token_type_ids": ids * 0}
        vectors.update(zip(rows, session.run(None, inputs)[0].mean(axis=1), strict=True))
    return np.array([vectors[row] for row in range(len(texts))])


def _fetch(file: str) -> Path:
    from huggingface_hub import hf_hub_download

    return Path(hf_hub_download(_MODEL, file, revision=_REVISION))


def _principal_components(vectors: Matrix, sample: Matrix) -> Matrix:
    """The vectors along the axes on which the sample differs most."""
    centre = sample.mean(axis=0)
    _, axes = np.linalg.eigh((sample - centre).T @ (sample - centre))
    return (vectors - centre) @ axes[:, -_DIMENSIONS:]
