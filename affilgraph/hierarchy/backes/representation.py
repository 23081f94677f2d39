"""Representation and interpolation: sections 4.1 and 4.2 of the paper."""

import re
import tomllib
from collections.abc import Iterable, Iterator
from importlib.resources import files
from typing import NamedTuple

from affilgraph.parse.model import Parsed
from affilgraph.parse.words import transliterate, words

OTHER = "other"

Representation = frozenset[tuple[str, str]]
"""Pairs of label and term, as the paper displays them: OTHER only for a term with no label."""


class _Keyword(NamedTuple):
    label: str
    leaves: str
    """The term that takes its place, if any."""


_WORDS = tomllib.loads(files(__package__).joinpath("words.toml").read_text(encoding="utf-8"))
_STOP_WORDS = frozenset(_WORDS["stop_words"].split())
LEVELS: dict[str, int] = {label: entry["level"] for label, entry in _WORDS["labels"].items()}
_RULES = {
    rule.partition(">")[0]: _Keyword(label, rule.partition(">")[2])
    for label, entry in _WORDS["labels"].items()
    for rule in entry["keywords"].split()
}
_KEYWORDS = {spelling.removeprefix("-"): keyword for spelling, keyword in _RULES.items()}
_COMPOUND = re.compile(
    "(.{3,}?)(" + "|".join(spelling[1:] for spelling in _RULES if spelling[0] == "-") + ")"
)
_COMPONENT = re.compile("[^,;]+")


def represent(parsed: Parsed) -> Representation:
    """Split on commas, drop the address, and label the terms of what remains."""
    names = [
        (part.start, part.start + len(part.text))
        for address in parsed.addresses
        for part in address.parts
    ]
    return tidy(
        pair
        for component in _COMPONENT.finditer(parsed.text)
        if any(start < component.end() and component.start() < end for start, end in names)
        for pair in labelled_terms(component[0])
    )


def labelled_terms(component: str) -> Iterator[tuple[str, str]]:
    """The most specific keyword labels a component. Its other words, keywords too, are terms."""
    found = [
        (word, _keyword(word))
        for word in map(transliterate, words(component))
        if word and word not in _STOP_WORDS
    ]
    keywords = [keyword for _, keyword in found if keyword and keyword.label != OTHER]
    label = max((keyword.label for keyword in keywords), key=LEVELS.__getitem__, default=OTHER)
    for word, keyword in found:
        if term := keyword.leaves if keyword and keyword.label in (label, OTHER) else word:
            yield label, term


def tidy(pairs: Iterable[tuple[str, str]]) -> Representation:
    distinct = set(pairs)
    return frozenset(distinct - {(OTHER, term) for label, term in distinct if label != OTHER})


def features(representation: Representation) -> frozenset[str]:
    """Every term is also labelled OTHER, so that an unlabelled name is a subset of a labelled."""
    return frozenset(f"{label}:{term}" for own, term in representation for label in (own, OTHER))


def generalisations(representation: Representation) -> list[Representation]:
    """Without the most specific label, or without each in turn if several share that level.

    If all labels are at one level, none is known to lie beneath another, and there are none.
    """
    levels = {label: LEVELS[label] for label, _ in representation}
    if len(set(levels.values())) < 2:
        return []
    deepest = max(levels.values())
    return [
        frozenset(pair for pair in representation if pair[0] != label)
        for label, level in levels.items()
        if level == deepest
    ]


def _keyword(word: str) -> _Keyword | None:
    if keyword := _KEYWORDS.get(word):
        return keyword
    if compound := _COMPOUND.fullmatch(word):
        return _Keyword(_KEYWORDS[compound[2]].label, compound[1])
    return None
