"""The word lists in data/words.toml."""

import tomllib
from functools import cache
from importlib.resources import files
from typing import Any


@cache
def word_list(name: str) -> frozenset[str]:
    return frozenset(_lists()[name])


@cache
def kindred_terms() -> dict[str, str]:
    """Map terms to the one that stands for their field."""
    return {term: terms[0] for terms in _lists()["kindred"] for term in terms}


def _lists() -> dict[str, Any]:
    return tomllib.loads((files(__package__) / "data" / "words.toml").read_text(encoding="utf-8"))
