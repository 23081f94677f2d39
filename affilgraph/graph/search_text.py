"""What the full-text index holds about a unit. Words are folded here, not by Lucene."""

from collections.abc import Iterable

from affilgraph.parse.terms import name_terms
from affilgraph.parse.words import words

SIZE_STEPS = 10
"""A unit has one step for each power of four in its publications, and each step adds score."""
LONGEST_TOKEN = 200
"""Lucene cuts a token at 255 characters."""


def search_properties(
    names: list[str], context: Iterable[str], publications: int
) -> dict[str, str]:
    """Build the properties by which the full-text index finds a unit.

    `context` holds the words of the unit's institutions, or for an institution its id.
    """
    own: set[str] = set()
    for name in set(names):
        spelt, terms = words(name), name_terms(name)
        own.update(spelt, terms, (spelling_token(spelt), meaning_token(terms)))
    steps = min(SIZE_STEPS, (publications.bit_length() + 1) // 2)
    return {
        "search_words": " ".join(sorted(own)),
        "search_context": " ".join(sorted(set(context))),
        "search_size": " ".join(map(str, range(steps))),
    }


def context_words(id: str, names: list[str]) -> set[str]:
    """The words by which an institution's units are found. `names` begins with its own."""
    return {id, *name_terms(names[0])}.union(*map(words, names))


def spelling_token(name_words: Iterable[str]) -> str:
    """One token for a whole name. No word begins with an underscore, so no prefix finds it."""
    return ("_" + "_".join(name_words))[:LONGEST_TOKEN]


def meaning_token(terms: Iterable[str]) -> str:
    """Build one token for a name's meaning, the same for "Dept Chem" and "Chemistry Department"."""
    return spelling_token(["", *sorted(terms)])
