"""Loads the statistics that training/spelling_out fits, each language when it is first needed."""

from functools import cache
from pathlib import Path
from typing import Any, NamedTuple
from zipfile import ZipFile

import orjson

from affilgraph.hierarchy.spelling_out.language import Language
from affilgraph.hierarchy.spelling_out.phrasing import Phrasing

MODEL_FILE = Path(__file__).with_name("data") / "model.zip"
OVERVIEW = "overview"
ENGLISH = "en"


class Overview(NamedTuple):
    """What it takes to tell that a name is abbreviated, and which languages it may be in."""

    shares: dict[str, dict[str, float]]
    """The log share of each language, for the countries that have another than English."""
    abbreviations: frozenset[str]
    always_cut: frozenset[str]
    """The English words that Web of Science does not write in full."""
    links: frozenset[str]
    """The link words and conjunctions, which it keeps only within proper names."""
    proper_names: frozenset[str]


@cache
def overview() -> Overview:
    fitted = _member(OVERVIEW)
    word_lists = (frozenset(fitted[name].split()) for name in Overview._fields[1:])
    return Overview(fitted["shares"], *word_lists)


@cache
def phrasing(code: str) -> Phrasing:
    return Phrasing(**_member(f"{code}.phrasing"))


@cache
def language(code: str) -> Language:
    return Language(_member(code))


def _member(name: str) -> Any:
    with ZipFile(MODEL_FILE) as archive:
        return orjson.loads(archive.read(f"{name}.json"))
