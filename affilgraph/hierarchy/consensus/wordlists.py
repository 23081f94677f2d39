"""The word lists in data/words.toml."""

import tomllib
from functools import cache
from importlib.resources import files


@cache
def word_list(name: str) -> frozenset[str]:
    text = (files(__package__) / "data" / "words.toml").read_text(encoding="utf-8")
    return frozenset(tomllib.loads(text)[name])
