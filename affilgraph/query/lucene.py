"""Typed text as Lucene queries. Nothing that was typed is ever read as syntax."""

import re
from collections.abc import Iterable

from affilgraph.graph.search_text import SIZE_STEPS, meaning_token, spelling_token
from affilgraph.parse.terms import is_vocabulary, name_terms, word_terms
from affilgraph.parse.words import fold, words

MOST_WORDS = 16
MOST_FUZZY_WORDS = 5
"""Each fuzzy word becomes 50 clauses in each field, and Lucene allows 1,024."""
LONGEST_WORD = 60
LARGE = 3
"""The size step of 64 publications."""

_REGISTRY_WORD = re.compile(r"[^\W_]+(?:['’][^\W_]+)*")
_LARGER_FIRST = f"search_size:({' '.join(map(str, range(SIZE_STEPS)))})^2"


def whole_names(text: str) -> list[str]:
    """The tokens of a name that is spelt as the text, and of one that means the same."""
    return [spelling_token(words(text)), meaning_token(name_terms(text))]


def is_broad(text: str) -> bool:
    """Tell whether a text lacks a proper name, and so may find a large part of all units."""
    return all(len(term) < 4 or is_vocabulary(term) for term in name_terms(text))


def for_units(
    text: str, *, fuzzy: bool = False, large: bool = False, institution: str | None = None
) -> str | None:
    """Build the query that finds units with publications.

    Each word must be in a name of the unit or of its institution, and one in the unit's.
    With `large`, a small unit is only found by its whole name.
    """
    typed = _significant(words(text), fuzzy)
    if not typed:
        return None
    forms = [_forms(word, unfinished=word == typed[-1], fuzzy=fuzzy) for word in typed]
    clauses = [f"+(search_words:({each}) search_context:({each})^0.3)" for each in forms]
    clauses.append(f"+search_words:({' '.join(forms)})")
    if institution:
        clauses.append(f"+search_context:{_escaped(institution)}")
    exact = f"search_words:({_any(whole_names(text))})^3"
    clauses.append(f"+(search_size:{LARGE} {exact})" if large else exact)
    return " ".join([*clauses, _LARGER_FIRST])


def for_whole_names(tokens: Iterable[str], institution: str | None = None) -> str:
    inside = f"+search_context:{_escaped(institution)}" if institution else ""
    return f"+search_words:({_any(tokens)}) {inside} {_LARGER_FIRST}"


def for_organizations(text: str, *, fuzzy: bool = False, as_phrase: bool = False) -> str | None:
    """Build the query that finds registry records.

    The registry's index holds names as Lucene cut them, and knows no abbreviations.
    """
    spelt = _REGISTRY_WORD.findall(fold(text))[:MOST_WORDS]
    typed = _significant(spelt, fuzzy)
    if not typed:
        return None
    phrase = f'"{" ".join(map(_escaped, spelt))}"'
    if as_phrase:
        return phrase
    clauses = []
    for word in typed:
        begun = len(word) > 2 or word == typed[-1]
        loose = _fuzzy(word) if fuzzy else f"{_escaped(word)}*" if begun else ""
        clauses.append(f'+("{_escaped(word)}" {loose})')
    return " ".join([*clauses, f"{phrase}^3"])


def _significant(typed: list[str], fuzzy: bool) -> list[str]:
    typed = [word[:LONGEST_WORD] for word in typed if word]
    meaningful = [word for word in typed if word_terms(word)] or typed
    return meaningful[: MOST_FUZZY_WORDS if fuzzy else MOST_WORDS]


def _forms(word: str, *, unfinished: bool, fuzzy: bool) -> str:
    forms = [_escaped(word)]
    if (terms := word_terms(word)[:4]) and terms != (word,):
        forms.append(f"({' '.join('+' + _escaped(term) for term in terms if term)})")
    if unfinished:
        forms.append(f"{_escaped(word)}*")
    if fuzzy:
        forms.append(_fuzzy(word))
    return " ".join(forms)


def _fuzzy(word: str) -> str:
    return f"{_escaped(word)}~{0 if len(word) < 4 else 1 if len(word) < 8 else 2}"


def _any(tokens: Iterable[str]) -> str:
    return " ".join(map(_escaped, tokens))


def _escaped(word: str) -> str:
    """Escape Lucene's syntax in a word. Words are in lower case, so none is an operator."""
    return re.sub(r"\W", r"\\\g<0>", word)
